namespace Venue.Engine.Triparty;

/// <summary>Refusals that several rules share. None names a party or a figure that its reader may not see.</summary>
internal static class TripartyRefusals
{
    public static Refusal UnknownBid { get; } = Refusal.Unknown("unknown-bid", "There is no such bid for you to see.");

    public static Refusal UnknownQuote { get; } = Refusal.Unknown("unknown-quote", "You have no such quote.");

    public static Refusal UnknownContract { get; } = Refusal.Unknown(
        "unknown-contract", "There is no such contract of yours, or it is too old to change.");

    public static Refusal NoCredit { get; } = Refusal.Conflict(
        "no-credit-line", "A credit flag blocks trading with this counterparty.", Article("1, Credit Flags"));

    public static string Article(string number) => $"MTS ACM Market Rules {number}";

    public static Refusal UnknownParticipant(MemberId member, string field) =>
        new("unknown-participant", $"{member} does not take part in the tri-party market.", Field: field);

    public static Refusal UnknownAgent(string agent, string field) =>
        new("unknown-agent", $"There is no tri-party agent '{agent}' in service.", Article("Annex G"), field);

    public static Refusal BelowMinimum(decimal minimum, Currency currency, string field = "amount") =>
        new("below-minimum", $"The least amount is {currency} {minimum:N0}.", Article("Annex A, 18.1"), field);

    public static Refusal NoLongerOpen(string what) =>
        Refusal.Conflict($"{what}-not-open", $"This {what} is no longer open.");
}
