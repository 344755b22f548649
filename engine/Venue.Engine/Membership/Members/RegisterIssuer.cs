namespace Venue.Engine.Membership;

/// <summary>
/// Gives an issuer a way in, with its first user (Malta Stock Exchange Bye-laws 5.03.02, 6.06.14). It is neither a
/// member nor a participant. The depository says which registers are its own.
/// </summary>
/// <param name="Contact">Its company secretary or compliance officer.</param>
[Stored("membership/register-issuer")]
internal sealed record RegisterIssuer(MemberId Id, string Name, string Contact) : ICommand<MemberRegister>
{
    public static UserId ContactOf(MemberId issuer) => new($"{issuer}ISS001");

    public Decision Decide(MemberRegister register, Context context)
    {
        var user = new User(ContactOf(Id), Contact, Id, [Role.Issuer]);

        if (register.Members.ContainsKey(Id) || Id == Leg.ClearingHouse) return MembershipRefusals.MemberExists(Id);
        if (register.Users.ContainsKey(user.Id)) return MembershipRefusals.UserExists(user.Id);
        if ((Text.Required(Name, "name") ?? Text.Required(Contact, "contact")) is { } refusal) return refusal;

        return Decision.Of(
            new MemberRegistered(new Member(Id, Name, context.Today) { Kind = FirmKind.Issuer }), new UserAdded(user));
    }
}
