namespace Venue.Engine.Clearing;

/// <summary>
/// A mistrade or a cancelled repo. Before the cut-off the acceptance is revoked. After it the trade stands, and an
/// equal and opposite one is booked (Procedure VII, notes 1.6 and 2.1).
/// </summary>
[Stored("clearing/withdraw-trades")]
internal sealed record WithdrawTrades(IReadOnlyList<string> Legs) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var (events, booking) = (new List<IEvent>(), new Booking(house, context.Today));

        // Every market's withdrawals come here, and most were never cleared.
        foreach (var trade in Legs.Select(house.Trades.GetValueOrDefault).OfType<ClearedTrade>())
        {
            var isFinal = context.Now >= trade.Irrevocable
                || house.Members[trade.Leg.Deliverer].Insolvent
                || house.Members[trade.Leg.Receiver].Insolvent;

            trade.Book(house, booking, sign: -1);
            events.Add(new TradeWithdrawn(trade, Offset: isFinal));
        }

        return Decision.Of([.. events, .. booking.Done()]);
    }
}

[Stored("clearing/trade-withdrawn")]
internal sealed record TradeWithdrawn(ClearedTrade Trade, bool Offset) : Event<ClearingHouse>, ICancelsCharges
{
    public IEnumerable<string> CancelledReferences(StreamId source) =>
        Trade.Leg.Id == Trade.Leg.TradeId ? [Trade.Leg.Id] : [];

    public override void Apply(ClearingHouse house) => house.Trades.Remove(Trade.Leg.Id);
}
