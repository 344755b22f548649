namespace Venue.Engine.Clearing;

internal sealed record IberclearTrade(
    string Id,
    Isin Isin,
    MemberId Buyer,
    MemberId Seller,
    long Quantity,
    decimal Amount,
    Currency Currency,
    LocalDate SettlementDate);

/// <param name="Agent">Its BIC, or the ID of a participant that settles for itself.</param>
/// <param name="Quantity">What it receives. It is negative if it delivers.</param>
/// <param name="Amount">What it pays. It is negative if it is paid.</param>
internal sealed record IberclearNet(
    string Agent, Isin Isin, long Quantity, decimal Amount, Currency Currency, LocalDate SettlementDate);

/// <summary>
/// Once trading in Spanish shares has closed, Iberclear gets the day's trades and each settlement agent's nets, to
/// reconcile by (Procedure IX, 3.3). A trade may still come on the next day, so the files can be made again until then.
/// </summary>
[Stored("clearing/end-spanish-day")]
internal sealed record EndSpanishDay(LocalDate Date) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var calendar = ClearingHouse.Calendar;
        if (Date > context.Today || !calendar.IsOpen(Date) || calendar.After(Date) < context.Today)
            return ClearingRefusals.Bad("bad-date", "Choose today, or the business day before.", "IX, 3.3", "date");

        var legs = house.Trades.InOrder()
            .Where(trade => trade.TradeDate == Date && house.MarketOf(trade.Leg.Isin).Id is HomeMarket.Spain)
            .Select(trade => trade.Leg)
            .ToList();
        var trades = legs.Select(it => new IberclearTrade(
            it.Id, it.Isin, it.Receiver, it.Deliverer, it.Quantity, it.Cash.Amount, it.Cash.Currency, it.Date));
        var nets =
            from leg in legs
            from side in new[] { (Member: leg.Receiver, Sign: 1), (Member: leg.Deliverer, Sign: -1) }
            let agent = house.Members[side.Member].Choices.SettlementAgent?.ToString() ?? side.Member.Code
            group (Quantity: side.Sign * leg.Quantity, Amount: side.Sign * leg.Cash.Amount)
                by new IberclearNet(agent, leg.Isin, 0, 0, leg.Cash.Currency, leg.Date) into net
            select net.Key with { Quantity = net.Sum(it => it.Quantity), Amount = net.Sum(it => it.Amount) };

        return new SpanishDayEnded(Date, [.. trades], [.. nets.OrderBy(it => it.Agent, StringComparer.Ordinal)]);
    }
}

[Stored("clearing/spanish-day-ended")]
internal sealed record SpanishDayEnded(
    LocalDate Date, IReadOnlyList<IberclearTrade> Trades, IReadOnlyList<IberclearNet> Nets) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) { }
}
