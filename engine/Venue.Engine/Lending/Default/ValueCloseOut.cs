namespace Venue.Engine.Lending;

/// <summary>What the non-defaulting party paid, got or was quoted for a security, with costs (11.4, 11.5).</summary>
internal sealed record DefaultPrice(Isin Isin, decimal Price);

/// <param name="Balance">What the defaulter would pay on these values or, if negative, be paid.</param>
/// <param name="AtMarket">The same at the latest prices, and without costs.</param>
/// <param name="Dispute">The defaulter's grounds, if it has objected.</param>
/// <param name="Ruling">The exchange's reasons, if it decided.</param>
internal sealed record HeldValuation(
    IReadOnlyList<DefaultPrice> Prices,
    decimal Costs,
    decimal Balance,
    decimal AtMarket,
    string? Dispute = null,
    string? Ruling = null)
{
    public static Refusal? Check(CloseOut closeOut, IReadOnlyList<DefaultPrice> prices, decimal costs) =>
        prices.FirstRefusal(each => Price.Check(each.Price, "prices")
            ?? (closeOut.Obligations.Any(owed => owed.Security == each.Isin)
                ? null
                : new Refusal("unknown-security", $"{each.Isin} is not in this close-out.", Field: "prices")))
        ?? (costs == 0 ? null : MoneyMarket.CheckAmount(costs, "costs"));
}

/// <summary>It replaces a valuation that is held.</summary>
[Stored("lending/value-close-out")]
internal sealed record ValueCloseOut(string Id, IReadOnlyList<DefaultPrice> Prices, decimal Costs) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.CloseOuts.TryGetValue(Id, out var closeOut) || closeOut.Other != context.Actor?.Member)
            return Refusal.Unknown("unknown-close-out", "No such close-out awaits your valuation.");

        return HeldValuation.Check(closeOut, Prices, Costs)
            ?? Decision.Of(closeOut.Value(book, Prices, Costs, context.Today));
    }
}

/// <summary>The defaulter accepts a valuation that is held, or says why not.</summary>
/// <param name="Balance">The one that it was shown.</param>
[Stored("lending/answer-valuation")]
internal sealed record AnswerValuation(string Id, bool Agree, decimal Balance, string? Grounds) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (book.CloseOuts.GetValueOrDefault(Id) is not { Held: { } held } closeOut
            || closeOut.Defaulter != context.Actor?.Member)
            return Refusal.Unknown("unknown-close-out", "No such valuation awaits your answer.");
        if (Balance != held.Balance)
            return Refusal.Conflict(
                "valuation-changed", $"The balance is now {new Money(held.Balance, closeOut.Currency)}.");

        return Agree
            ? closeOut.TakeAccount(book, held.Balance, context.Today)
            : Text.Required(Grounds, "grounds", Text.LongestNote)
                ?? Decision.Of(new CloseOutChanged(closeOut with { Held = held with { Dispute = Grounds } }));
    }
}

/// <summary>Staff fix the values of a valuation that is held, on the evidence or on an arbitrator's word.</summary>
[Stored("lending/decide-valuation")]
internal sealed record DecideValuation(string Id, IReadOnlyList<DefaultPrice> Prices, decimal Costs, string Reasons)
    : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (book.CloseOuts.GetValueOrDefault(Id) is not { Held: { } held } closeOut)
            return Refusal.Unknown("unknown-close-out", "No such valuation awaits a decision.");

        var refusal = HeldValuation.Check(closeOut, Prices, Costs) ?? Text.Required(Reasons, "reasons", Text.LongestNote);
        if (refusal is not null) return refusal;

        return (closeOut with { Held = held with { Ruling = Reasons } })
            .TakeAccount(book, closeOut.BalanceAt(book, Prices) + Costs, context.Today);
    }
}
