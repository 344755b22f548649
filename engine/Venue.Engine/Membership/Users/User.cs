namespace Venue.Engine.Membership;

/// <param name="Member">None for the exchange's staff.</param>
internal sealed record User(UserId Id, string Name, MemberId? Member, IReadOnlyList<Role> Roles, bool Active = true)
{
    public bool Has(Role role) => Roles.Contains(role);
}
