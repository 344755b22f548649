namespace Venue.Engine.Trading;

/// <summary>The step of price determination that settled an auction's price.</summary>
internal enum PriceRule
{
    HighestVolume,
    LowestSurplus,
    BuySurplus,
    SellSurplus,
    ReferencePrice,
    MarketOrdersOnly,
}

/// <summary>
/// The price at which a call would uncross (Malta Stock Exchange Bye-laws, Appendix 4.1, 12.1.1). Hidden orders and
/// icebergs count in full.
/// </summary>
/// <param name="Surplus">Positive on the buy side, negative on the sell side.</param>
internal sealed record AuctionPrice(Price Price, long Volume, long Surplus, PriceRule Rule)
{
    public static AuctionPrice? Determine(LiveOrders orders, Price last)
    {
        var (bids, asks) = (orders.Bids, orders.Asks);
        if (bids.BestRank == Rank.Nothing || !Rank.Reaches(bids.BestRank, asks.BestRank)) return null;

        // Nothing can trade below the best ask or above the best bid.
        var points = orders.Curves(
            asks.HasMarketOrders ? new Price(1) : asks.BestLimit,
            bids.HasMarketOrders ? Price.From(Price.Highest) : bids.BestLimit);

        var marketVolume = Math.Min(bids.MarketQuantity, asks.MarketQuantity);
        var volume = points.Select(point => point.Volume).Append(marketVolume).Max();
        var (price, rule) = volume == marketVolume
            ? (BetweenMarketOrders(last, bids.BestLimit, asks.BestLimit), PriceRule.MarketOrdersOnly)
            : AmongLimits([.. points.Where(point => point.Volume == volume)], last);
        if (!price.Exists) return null;

        var demand = points.Where(point => point.Price >= price)
            .Select(point => point.Demand)
            .FirstOrDefault(bids.MarketQuantity);
        var supply = points.Where(point => point.Price <= price)
            .Select(point => point.Supply)
            .LastOrDefault(asks.MarketQuantity);

        return new AuctionPrice(price, volume, demand - supply, rule);
    }

    static Price BetweenMarketOrders(Price last, Price bid, Price ask)
    {
        var raised = Price.Max(last, bid).Or(ask);

        return ask.Exists ? Price.Min(raised, ask) : raised;
    }

    /// <param name="points">The limits with the highest volume, lowest first.</param>
    static (Price, PriceRule) AmongLimits(CurvePoint[] points, Price last)
    {
        if (points is [var only]) return (only.Price, PriceRule.HighestVolume);

        var least = points.Min(point => Math.Abs(point.Surplus));
        CurvePoint[] kept = [.. points.Where(point => Math.Abs(point.Surplus) == least)];

        if (kept is [var one]) return (one.Price, PriceRule.LowestSurplus);
        if (kept.All(point => point.Surplus > 0)) return (kept[^1].Price, PriceRule.BuySurplus);
        if (kept.All(point => point.Surplus < 0)) return (kept[0].Price, PriceRule.SellSurplus);

        var lowest = least == 0 ? kept[0] : kept.Last(point => point.Surplus > 0);
        var highest = least == 0 ? kept[^1] : kept.First(point => point.Surplus < 0);

        return (Price.Min(Price.Max(last, lowest.Price), highest.Price), PriceRule.ReferencePrice);
    }
}
