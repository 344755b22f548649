using Venue.Engine.Clearing;

namespace Venue.Runtime.Clearing;

internal enum Acceptance
{
    Accepted,
    Rejected,
    Revoked,

    /// <summary>It had become irrevocable, so an opposite trade was booked.</summary>
    Offset,
}

/// <summary>One participant's side of a trade sent for clearing. It never names the other.</summary>
/// <param name="Quantity">Negative for a sale.</param>
/// <param name="Holding">For an order-book trade: its account at the depository.</param>
internal sealed record ClearedSide(
    string Id,
    string? TradeId,
    MemberId Member,
    Acceptance Status,
    Isin Isin,
    long Quantity,
    decimal Amount,
    Currency Currency,
    LocalDate SettlementDate,
    Instant Entered,
    Instant? Irrevocable,
    string? Reason,
    string? Holding = null);

internal sealed record DatedMargin(string Id, Instant Time, bool Intraday, MarginSheet Sheet);

internal sealed record DatedFundShare(LocalDate Date, FundShare Share);

internal sealed record DatedStress(LocalDate Date, StressTest Stress);

internal sealed class ClearingViews : Projection<ClearingHouse>
{
    public override int Version => 2;

    public static PartyViews<ClearedSide> Trades => new("clearing/trades");

    /// <summary>By settlement date.</summary>
    public static PartyViews<Position> Positions => new("clearing/positions");

    public static PartyViews<DatedMargin> Margins => new("clearing/margins");

    public static PartyViews<CollateralCall> Calls => new("clearing/calls");

    public static PartyViews<DatedFundShare> Funds => new("clearing/funds");

    public static PartyViews<ClearingBuyIn> BuyIns => new("clearing/buy-ins");

    public static Partition<DatedStress> Stress => new("clearing/stress");

    public static Partition<ClearingCloseOut> CloseOuts => new("clearing/close-outs");

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        var today = VenueTime.DateOf(views.Time);
        switch (fact)
        {
            case TradeNovated(var trade):
                await Put(views, trade.Leg, Acceptance.Accepted, trade);
                break;
            case TradeAllocated(var trade):
                await Put(views, trade.Leg, Acceptance.Accepted, trade);
                break;
            case TradeWithdrawn(var trade, var offset):
                await Put(views, trade.Leg, offset ? Acceptance.Offset : Acceptance.Revoked, trade);
                break;
            case TradeRejected(var leg, var reason):
                await Put(views, leg, Acceptance.Rejected, trade: null, reason);
                break;
            case PositionsBooked booked:
                foreach (var each in booked.Positions)
                    await Positions.Put(views, $"{each.Date.Iso()}/{each.Id}", each, each.Member);
                break;
            case MarginSet { Sheet: var sheet, Intraday: var intraday }:
                var id = $"{ViewKey.Of(views.Time)}-{sheet.CoverId}";
                await Margins.Put(views, id, new(id, views.Time, intraday, sheet), sheet.Member);
                break;
            case CollateralCallChanged { Call: var call }:
                await Calls.Put(views, call.Id, call, call.Member);
                break;
            case FundsSet(var stress, var shares):
                await views.Put(Stress, today.Iso(), new(today, stress));
                foreach (var share in shares)
                    await Funds.Put(views, $"{today.Iso()}/{share.Member}", new(today, share), share.Member);
                break;
            case DefaulterClosedOut(var closeOut, var calls):
                await views.Put(CloseOuts, closeOut.Id, closeOut);
                foreach (var lapsed in calls) await Lapse(lapsed, closeOut.Defaulter, views);
                break;
            case BuyInChanged { BuyIn: var buyIn }:
                await BuyIns.Put(views, buyIn.Id, buyIn, buyIn.Member);
                break;
        }
    }

    static async ValueTask Lapse(string call, MemberId member, ViewChanges views)
    {
        foreach (var copies in new[] { Calls.Of(party: null), Calls.Of(member) })
            await views.Update(copies, call, it => it with { Outstanding = 0, Status = CollateralCallStatus.Lapsed });
    }

    static async ValueTask Put(
        ViewChanges views, Leg leg, Acceptance status, ClearedTrade? trade, string? reason = null)
    {
        var entered = trade?.Accepted ?? views.Time;
        foreach (var (member, sign) in new[] { (leg.Receiver, 1), (leg.Deliverer, -1) })
        {
            var side = new ClearedSide(
                leg.Id, leg.TradeId, member, status, leg.Isin, sign * leg.Quantity, leg.Cash.Amount, leg.Cash.Currency,
                leg.Date, entered, trade?.Irrevocable, reason, sign > 0 ? leg.ReceiversAccount : leg.DeliverersAccount);

            await Trades.Put(views, $"{ViewKey.Of(entered)}/{leg.Id}/{sign}", side, member);
        }
    }
}
