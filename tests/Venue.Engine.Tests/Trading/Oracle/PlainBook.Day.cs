using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

/// <summary>This part is the day and its auctions. It knows only the four trading days from Monday on.</summary>
sealed partial class PlainBook
{
    LocalDate day = Monday;
    Instant now;
    Instant? callEnds;
    bool extendedForMarketOrders;
    bool extendedForPrice;

    public Phase Phase { get; private set; } = Phase.Closed;

    public bool Waits => InCall && callEnds is null;

    bool InCall => Phase is Phase.OpeningAuction or Phase.VolatilityAuction or Phase.ClosingAuction;

    public void AdvanceTo(Instant time)
    {
        while (Next() is var (due, step) && due <= time)
        {
            now = due;
            step();
        }

        now = time;
    }

    public bool Resume()
    {
        if (!Waits) return false;

        Uncross(AuctionPrice());
        return true;
    }

    Instant Today(int hour, int minute) => VenueTime.At(day, new LocalTime(hour, minute));

    LocalDate LastDayOf(Validity validity) =>
        validity.Date ?? (!validity.IsDay ? day.PlusDays(359) : Phase is Phase.PostTrading ? day.PlusDays(1) : day);

    (Instant, Action) Next() => Phase switch
    {
        Phase.Closed => (Today(9, 0), () => (Phase, staticPrice) = (Phase.PreTrading, lastPrice)),
        Phase.PreTrading => (Today(9, 30), () => StartCall(Phase.OpeningAuction, 120)),
        Phase.PostTrading => (Today(16, 0), Close),
        Phase.ClosingAuction =>
            callEnds < Today(16, 0) ? (callEnds.Value, EndCall) : (Today(16, 0), () => Uncross(null)),
        _ when InCall && callEnds < Today(15, 25) => (callEnds.Value, EndCall),
        _ => (Today(15, 25), StartClosing),
    };

    void StartClosing()
    {
        if (Waits) Phase = Phase.ClosingAuction;
        else StartCall(Phase.ClosingAuction, 300);
    }

    void Close()
    {
        orders.RemoveAll(order => order.LastDay <= day);
        (Phase, day) = (Phase.Closed, day.PlusDays(1));
    }

    void StartCall(Phase phase, int seconds)
    {
        orders.RemoveAll(order => order.Condition is Condition.Boc);
        (Phase, extendedForMarketOrders, extendedForPrice) = (phase, false, false);
        CallFor(seconds);
    }

    bool CallFor(int seconds)
    {
        callEnds = now + Duration.FromSeconds(seconds) + randomEnd(now);
        return true;
    }

    void EndCall()
    {
        var price = AuctionPrice();
        var volume = price is { } at ? Volume(at) : 0;

        if (Phase is Phase.VolatilityAuction || extendedForPrice)
        {
            if (price is null || Within(price.Value, lastPrice, dynamicRange * multiplier)) Uncross(price);
            else callEnds = null;
        }
        else if (!extendedForMarketOrders && Math.Max(Market(true), Market(false)) > volume)
            extendedForMarketOrders = CallFor(60);
        else if (price is not null && !InRanges(price.Value)) extendedForPrice = CallFor(120);
        else Uncross(price);
    }

    long Market(bool buys) => Queue(buys).Where(order => order.Limit is null).Sum(order => order.Open);

    long Total(bool buys, decimal price) => Queue(buys).Where(order => order.Accepts(price)).Sum(order => order.Open);

    long Volume(decimal price) => Math.Min(Total(true, price), Total(false, price));

    long Surplus(decimal price) => Total(true, price) - Total(false, price);

    decimal? AuctionPrice()
    {
        var limits = Queue(true)
            .Concat(Queue(false))
            .Select(order => order.Limit)
            .OfType<decimal>()
            .Distinct()
            .ToList();
        var volume = limits.Append(lastPrice).Max(Volume);
        if (volume == 0) return null;

        if (Market(true) >= volume && Market(false) >= volume)
            return Math.Min(
                Math.Max(lastPrice, BestLimit(true, false) ?? 0), BestLimit(false, false) ?? decimal.MaxValue);

        limits.RemoveAll(limit => Volume(limit) < volume);
        var least = limits.Min(limit => Math.Abs(Surplus(limit)));
        limits.RemoveAll(limit => Math.Abs(Surplus(limit)) > least);

        var (buySide, sellSide) =
            (limits.FindAll(limit => Surplus(limit) > 0), limits.FindAll(limit => Surplus(limit) < 0));
        if (least == 0) return Math.Clamp(lastPrice, limits.Min(), limits.Max());

        return sellSide is []
            ? buySide.Max()
            : buySide is [] ? sellSide.Min() : Math.Clamp(lastPrice, buySide.Max(), sellSide.Min());
    }

    void Uncross(decimal? price)
    {
        if (price is { } at) Fill(at);

        foreach (var order in orders.FindAll(order => order.Type is OrderType.MarketToLimit && order.Limit is null))
        {
            if (price is null) orders.Remove(order);
            order.Limit = price;
        }

        Phase = Phase is Phase.ClosingAuction ? Phase.PostTrading : Phase.Continuous;
        var stops = triggered;
        var held = Orders.Where(order => order.Restriction is Restriction.Continuous && order.Stop is null).ToList();
        held.ForEach(order => order.Held = true);

        // The auction's stops wait outside until those orders are in.
        (triggered, orders) = ([], [.. orders.Except(stops)]);
        foreach (var order in held.TakeWhile(_ => Phase is Phase.Continuous))
        {
            Arrive(order);
            FollowOn();
        }

        (triggered, orders) = (stops, [.. orders, .. stops]);
        FollowOn();
    }

    void Fill(decimal price)
    {
        var touched = new HashSet<PlainOrder>();
        while (Queue(true) is [var buy, ..]
            && buy.Accepts(price)
            && Queue(false) is [var sell, ..]
            && sell.Accepts(price))
        {
            Trade(buy, sell, price, Math.Min(buy.Open, sell.Open));
            touched.UnionWith([buy, sell]);
        }

        foreach (var iceberg in touched.Where(order => order.Peak > 0 && order.Open > 0)) Refill(iceberg, iceberg.Peak);
        lastPrice = staticPrice = price;
    }
}
