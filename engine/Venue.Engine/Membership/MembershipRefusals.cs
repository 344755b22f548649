namespace Venue.Engine.Membership;

internal static class MembershipRefusals
{
    public const string ByeLaws = "Malta Stock Exchange Bye-laws";
    public const string UserSetUp = $"{ByeLaws}, Appendix 3.5";

    public static Refusal Revoked { get; } = Refusal.Conflict(
        "membership-revoked", "A firm whose membership was revoked cannot be admitted again.", $"{ByeLaws} 3.07.10");

    public static Refusal LeiInUse { get; } = new(
        "lei-in-use",
        "A firm with this LEI has a member ID already. The exchange can open a market to it under that ID.",
        Field: "lei",
        Kind: RefusalKind.Conflict);

    public static Refusal UnknownMember(MemberId id) => Refusal.Unknown("unknown-member", $"There is no member {id}.");

    public static Refusal UnknownUser(UserId id) => Refusal.Unknown("unknown-user", $"There is no user {id}.");

    public static Refusal MemberExists(MemberId id) =>
        Refusal.Conflict("member-exists", $"There is already a member {id}. Choose another ID.");

    public static Refusal UserExists(UserId id) =>
        Refusal.Conflict("user-exists", $"There is already a user {id}. Choose another ID.") with { Field = "id" };

    public static Refusal NotIn(MemberId id, Market? market) => Refusal.Conflict(
        "not-admitted", $"{id} is not a member of {(market is { } one ? $"the {one.Word()}" : "any")} market.");

    public static Refusal TraderBarred(UserId id) => Refusal.Forbidden(
        "trader-not-approved", $"{id} does not have the exchange's approval to trade.", $"{UserSetUp}, 7.0");
}
