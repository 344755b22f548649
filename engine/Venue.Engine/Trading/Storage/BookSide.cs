namespace Venue.Engine.Trading;

/// <summary>One side's ladders.</summary>
internal sealed class BookSide
{
    readonly Ladder[] lanes;

    public BookSide(SlotTable<Order> orders, QueuePlaces places)
    {
        (Visible, Hidden) = (new(orders, places), new(orders, places));
        (Midpoint, Stops) = (new(orders, places), new(orders, places));
        lanes = [Visible, Hidden, Midpoint, Stops];
    }

    /// <summary>Market orders are its top level.</summary>
    public Ladder Visible { get; }

    public Ladder Hidden { get; }

    public Ladder Midpoint { get; }

    /// <summary>Ranked by which stop price a moving market reaches first.</summary>
    public Ladder Stops { get; }

    /// <summary>The best rank that an ordinary order could trade with.</summary>
    public long BestRank => Math.Max(Visible.BestRank, Hidden.BestRank);

    /// <summary>The slot of the order that trades next: at one price, visible comes before hidden.</summary>
    public int First => (Visible.BestRank >= Hidden.BestRank ? Visible : Hidden).First;

    public bool HasMarketOrders => Visible.BestRank == Rank.Unlimited;

    public long MarketQuantity => HasMarketOrders ? Visible.LevelAt(Rank.Unlimited).Open : 0;

    public Price BestVisibleLimit => Rank.ToPrice(BestVisibleLimitRank);

    /// <summary>Hidden orders included.</summary>
    public Price BestLimit => Rank.ToPrice(Math.Max(BestVisibleLimitRank, Hidden.BestRank));

    long BestVisibleLimitRank => HasMarketOrders ? Visible.RankAfter(Rank.Unlimited) : Visible.BestRank;

    public Ladder this[Lane lane] => lanes[(int)lane - 1];
}
