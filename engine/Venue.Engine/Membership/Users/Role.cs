namespace Venue.Engine.Membership;

internal enum Role
{
    /// <summary>Enters orders for a member, and changes the ones that this user entered.</summary>
    Trader,

    /// <summary>A trader who may also change the orders of the whole subgroup (Bye-laws, Appendix 3.5, 2.0).</summary>
    SeniorTrader,

    /// <summary>Sets up a member's users.</summary>
    SecurityAdministrator,

    /// <summary>Reads a member's business and changes nothing.</summary>
    Information,

    /// <summary>Reads the registers of the firm's own securities, and makes its announcements.</summary>
    Issuer,

    /// <summary>Staff who run the venue itself and set up other staff.</summary>
    Operator,

    Supervision,
    Membership,
    Finance,
    PostTrade,

    /// <summary>Hears complaints about members of staff.</summary>
    ChiefExecutive,

    /// <summary>Hears those about the chief executive.</summary>
    Chairman,

    /// <summary>Sets a member's own limits, and blocks its traders.</summary>
    RiskOfficer,
}

internal static class Roles
{
    public static readonly Role[] Traders = [Role.Trader, Role.SeniorTrader];

    public static readonly Role[] OfMembers = [.. Traders, Role.SecurityAdministrator, Role.Information, Role.RiskOfficer];

    public static readonly Role[] OfStaff =
    [
        Role.Operator, Role.Supervision, Role.Membership, Role.Finance, Role.PostTrade, Role.ChiefExecutive,
        Role.Chairman,
    ];

    public static readonly Role[] All = [.. OfMembers, Role.Issuer, .. OfStaff];
}
