namespace Venue.Engine.Membership;

internal static class MembershipRefusals
{
    public const string UserSetUp = "Malta Stock Exchange Bye-laws, Appendix 3.5";

    public static Refusal UnknownMember(MemberId id) => Refusal.Unknown("unknown-member", $"There is no member {id}.");

    public static Refusal UnknownUser(UserId id) => Refusal.Unknown("unknown-user", $"There is no user {id}.");

    public static Refusal UserExists(UserId id) =>
        Refusal.Conflict("user-exists", $"There is already a user {id}. Choose another ID.") with { Field = "id" };
}
