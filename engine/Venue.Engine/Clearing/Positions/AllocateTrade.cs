namespace Venue.Engine.Clearing;

/// <summary>
/// Names another account for one side of a cleared order-book trade, until it is irrevocable (Malta Stock Exchange
/// Bye-laws, Appendix 7.1, 2.1).
/// </summary>
/// <param name="Member">The participant that operates <paramref name="Holding"/>.</param>
[Stored("clearing/allocate-trade")]
internal sealed record AllocateTrade(string Id, MemberId Member, bool Sold, string Holding, ClearingAccount Account)
    : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (house.Trades.GetValueOrDefault(Id) is not { Leg.DeliverersAccount: not null } trade
            || (Sold ? trade.Leg.Deliverer : trade.Leg.Receiver) != Member)
            return Refusal.Unknown("unknown-trade", $"{Member} has no such side of a cleared order-book trade.");
        if (context.Now >= trade.Irrevocable)
            return Refusal.Conflict("too-late", $"That was possible until {trade.Irrevocable.InWords()}.");

        var (booking, forClient) = (new Booking(house, context.Today), Account is ClearingAccount.Client);
        var moved = trade with
        {
            Leg = Sold
                ? trade.Leg with { DeliverersAccount = Holding, ForDeliverersClient = forClient }
                : trade.Leg with { ReceiversAccount = Holding, ForReceiversClient = forClient },
        };

        trade.Book(house, booking, sign: -1);
        moved.Book(house, booking);

        return Decision.Of([new TradeAllocated(moved), .. booking.Done()]);
    }
}

[Stored("clearing/trade-allocated")]
internal sealed record TradeAllocated(ClearedTrade Trade) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Trades[Trade.Leg.Id] = Trade;
}
