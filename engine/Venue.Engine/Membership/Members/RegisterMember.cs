namespace Venue.Engine.Membership;

/// <summary>
/// Enters a firm that has been admitted, with its security administrator, who then sets up its other users (Malta
/// Stock Exchange Bye-laws, Appendix 3.5, 1.0).
/// </summary>
[Stored("membership/register-member")]
internal sealed record RegisterMember(MemberId Id, string Name) : ICommand<MemberRegister>
{
    public static UserId AdministratorOf(MemberId member) => new($"{member}MBRSPV");

    public Decision Decide(MemberRegister register, Context context)
    {
        var administrator = AdministratorOf(Id);

        if (Text.Required(Name, "name") is { } refusal) return refusal;
        if (register.Members.ContainsKey(Id))
            return Refusal.Conflict("member-exists", $"There is already a member {Id}. Choose another ID.");

        if (register.Users.ContainsKey(administrator)) return MembershipRefusals.UserExists(administrator);

        return Decision.Of(
            new MemberRegistered(new Member(Id, Name, context.Today)),
            new UserAdded(new User(administrator, "Security administrator", Id, [Role.SecurityAdministrator])));
    }
}

[Stored("membership/member-registered")]
internal sealed record MemberRegistered(Member Member) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Members[Member.Id] = Member;
}
