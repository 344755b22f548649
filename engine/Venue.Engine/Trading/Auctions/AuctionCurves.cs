namespace Venue.Engine.Trading;

/// <summary>All that would buy and all that would sell at one limit.</summary>
/// <param name="VisibleDemand">Without hidden orders and the unseen part of icebergs. So too the supply.</param>
internal readonly record struct CurvePoint(
    Price Price,
    long Demand,
    long Supply,
    long VisibleDemand,
    long VisibleSupply)
{
    public long Volume => Math.Min(Demand, Supply);

    /// <summary>Positive on the buy side, negative on the sell side.</summary>
    public long Surplus => Demand - Supply;
}

internal static class AuctionCurves
{
    /// <summary>A point for each limit in the book from the lowest price to the highest, both included.</summary>
    public static CurvePoint[] Curves(this LiveOrders orders, Price lowest, Price highest)
    {
        var bids = LevelsTo(orders.Bids, Rank.Of(Side.Buy, lowest));
        var asks = LevelsTo(orders.Asks, Rank.Of(Side.Sell, highest));
        var limits = bids.Concat(asks).Select(level => Rank.ToPrice(level.Rank));
        Price[] prices = [.. limits.Where(price => price >= lowest && price <= highest).Distinct().Order()];

        var demand = Accumulate(bids, Side.Buy, prices.Reverse());
        var supply = Accumulate(asks, Side.Sell, prices);

        return
        [
            .. prices.Select((price, i) =>
                new CurvePoint(price, demand[^(i + 1)].All, supply[i].All, demand[^(i + 1)].Shown, supply[i].Shown)),
        ];
    }

    /// <summary>Visible and hidden levels, best first, as far as a rank.</summary>
    static Level[] LevelsTo(BookSide side, long worst)
    {
        var visible = side.Visible.Levels().TakeWhile(level => level.Rank >= worst);
        var hidden = side.Hidden.Levels()
            .TakeWhile(level => level.Rank >= worst)
            .Select(level => level with { Shown = 0 });

        return [.. visible.Concat(hidden).OrderByDescending(level => level.Rank)];
    }

    static List<(long All, long Shown)> Accumulate(Level[] levels, Side side, IEnumerable<Price> bestFirst)
    {
        var totals = new List<(long, long)>();
        var (all, shown, next) = (0L, 0L, 0);
        foreach (var price in bestFirst)
        {
            for (; next < levels.Length && levels[next].Rank >= Rank.Of(side, price); next++)
                (all, shown) = (all + levels[next].Open, shown + levels[next].Shown);

            totals.Add((all, shown));
        }

        return totals;
    }
}
