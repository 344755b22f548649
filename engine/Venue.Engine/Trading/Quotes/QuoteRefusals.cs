namespace Venue.Engine.Trading;

internal static class QuoteRefusals
{
    static readonly string Obligations = Cite.ByeLaws("4.08.27");

    public static readonly Refusal NotMarketMaker = Refusal.Forbidden(
        "not-market-maker",
        "Your firm is not a market maker in this instrument today, or market making in it has not begun.",
        Cite.ByeLaws("4.08.02"));

    public static readonly Refusal Precluded = Refusal.Forbidden(
        "conflict-of-interest",
        "Your firm may not deal on its own account in this instrument until it ends its conflict-of-interest waiver.",
        Cite.ByeLaws("4.08.33"));

    public static readonly Refusal Crossed = new("quote-crossed", "The ask must be above the bid.", Field: "ask");

    public static readonly Refusal ReplacedWhole = Refusal.Conflict(
        "quote-replaced-whole", "This order is one side of a quote. Send a new quote instead.", Obligations);

    public static Refusal TooSmall(string field, long least) =>
        new("quote-too-small", $"Each side must be for at least {least:N0}.", Obligations, field);

    public static Refusal TooWide(decimal percent) =>
        new("quote-too-wide", $"The spread may be at most {percent}% of the quote's middle.", Obligations, "ask");
}
