namespace Venue.Engine.Membership;

internal enum StandingStatus
{
    Active,
    Suspended,
    Resigned,
    Revoked,
}

/// <summary>All that a market must know of a member. Each one replaces the one before.</summary>
/// <param name="BarredUsers">Its traders who are suspended, deactivated or blocked.</param>
/// <param name="Version">Rises with each change, across all members.</param>
internal sealed record Standing(
    MemberId Member,
    string Name,
    Market Market,
    StandingStatus Status,
    MarketTerms Terms,
    IReadOnlyList<UserId> BarredUsers,
    long Version = 0)
{
    public static readonly Refusal Blocked =
        Refusal.Forbidden("trading-blocked", "Trading is blocked for you or your firm. Ask your risk officer.");

    /// <summary>The whole firm is, and so every trader of it is barred.</summary>
    public bool IsBlocked { get; init; }

    public bool MayTrade => IsActive && !IsBlocked;

    public bool IsActive => Status is StandingStatus.Active;

    public bool BarsAnyone => !IsActive || BarredUsers.Count > 0;

    public static Refusal NotAdmitted(MemberId member, Market market) => Refusal.Forbidden(
        "not-admitted", $"{member} is not a member of the {market.Word()} market. Apply for it first.");

    /// <summary>Why this member, or this user of it, may not trade. A market calls it for each new order.</summary>
    public static Refusal? Check(Standing? standing, MemberId member, Market market, UserId? user = null) =>
        standing is null ? NotAdmitted(member, market) : standing.Check(user);

    public static Refusal? Check(StandingStatus status, MemberId member, Market market) => status switch
    {
        StandingStatus.Active => null,
        StandingStatus.Suspended => Refusal.Forbidden(
            "member-suspended",
            $"{member} is suspended from the {market.Word()} market.",
            $"{MembershipRefusals.ByeLaws} 3.07.03"),
        _ => NotAdmitted(member, market),
    };

    public Refusal? Check(UserId? user) => Check(Status, Member, Market)
        ?? (user is not null && IsBlocked ? Blocked : null)
        ?? (user is { } id && BarredUsers.Contains(id) ? MembershipRefusals.TraderBarred(id) : null);

    /// <summary>Each must have declared its master agreement with the other (MTS ACM Market Rules 4.2.b).</summary>
    public bool HasAgreementWith(Standing other) =>
        Terms.Agreements.Contains(other.Member) && other.Terms.Agreements.Contains(Member);

    public bool SaysTheSameAs(Standing other) =>
        (Status, IsBlocked) == (other.Status, other.IsBlocked)
        && Terms.SameAs(other.Terms)
        && BarredUsers.SequenceEqual(other.BarredUsers);
}
