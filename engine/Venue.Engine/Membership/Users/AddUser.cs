namespace Venue.Engine.Membership;

/// <summary>
/// Sets up a member's user or a member of staff (Malta Stock Exchange Bye-laws, Appendix 3.5, 1.0 and 3.0).
/// </summary>
[Stored("membership/add-user")]
internal sealed record AddUser(UserId Id, string Name, MemberId? Member, IReadOnlyList<Role> Roles)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        var user = new User(Id, Name, Member, [.. Roles.Distinct()]);

        if (Administration.Check(register, context.Actor, user) is { } forbidden) return forbidden;
        if (Text.Required(Name, "name") is { } refusal) return refusal;
        if (Member is { } member && !register.Members.ContainsKey(member))
            return MembershipRefusals.UnknownMember(member);
        if ((CheckId() ?? CheckRoles()) is { } unfit) return unfit;
        if (register.Users.ContainsKey(Id)) return MembershipRefusals.UserExists(Id);

        return new UserAdded(user);
    }

    Refusal? CheckId() => Member is { } member && !Id.Fits(member)
        ? new Refusal(
            "bad-user-id",
            $"The ID must be {member}, a subgroup of three characters and a code of three, such as {member}TRD001.",
            MembershipRefusals.UserSetUp,
            "id")
        : null;

    Refusal? CheckRoles()
    {
        var allowed = Member is null ? Membership.Roles.OfStaff : Membership.Roles.OfMembers;

        return Roles.Count > 0 && Roles.All(allowed.Contains)
            ? null
            : new Refusal(
                "bad-roles", $"Give one or more of: {string.Join(", ", allowed.Select(Words.Word))}.", Field: "roles");
    }
}

[Stored("membership/user-added")]
internal sealed record UserAdded(User User) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Users[User.Id] = User;
}
