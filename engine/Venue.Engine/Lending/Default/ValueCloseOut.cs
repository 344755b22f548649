namespace Venue.Engine.Lending;

/// <summary>What the non-defaulting party paid, got or was quoted for a security, with costs (11.4, 11.5).</summary>
internal sealed record DefaultPrice(Isin Isin, decimal Price);

[Stored("lending/value-close-out")]
internal sealed record ValueCloseOut(string Id, IReadOnlyList<DefaultPrice> Prices, decimal Costs) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.CloseOuts.TryGetValue(Id, out var closeOut) || closeOut.Other != context.Actor?.Member)
            return Refusal.Unknown("unknown-close-out", "No such close-out awaits your valuation.");
        if (Prices.FirstRefusal(each => Price.Check(each.Price, "prices")) is { } unfit) return unfit;
        if (Costs != 0 && MoneyMarket.CheckAmount(Costs, "costs") is { } refusal) return refusal;

        return closeOut.TakeAccount(book, Prices, Costs, context.Today);
    }
}
