using System.Runtime.CompilerServices;

namespace Venue.Engine.Trading;

/// <summary>The orders at one rank: a queue in time order, and its totals.</summary>
internal struct Level : ISlotted
{
    public long Rank;
    public long Open;
    public long Shown;

    /// <summary>No order in the queue has a later stamp, so a new one goes last without a look at any.</summary>
    public long Latest;
    public int Orders;
    public int First;
    public int Last;

    /// <summary>The order in the queue at which the last search for a place stopped, if any.</summary>
    public int Searched;

    long ISlotted.Key { readonly get => Rank; set => Rank = value; }

    int ISlotted.Chain { get; set; }
}

/// <summary>Orders in priority: by rank, then by time stamp. Every change takes constant time, or nearly.</summary>
internal sealed class Ladder(SlotTable<Order> orders, QueuePlaces places)
{
    readonly SlotTable<Level> levels = new();
    readonly SortedRanks ranks = new();

    public long BestRank { get; private set; } = Rank.Nothing;

    public bool IsEmpty => BestRank == Rank.Nothing;

    /// <summary>The slot of the order with the highest priority. The ladder must not be empty.</summary>
    public int First => LevelAt(BestRank).First;

    public ref readonly Level LevelAt(long rank) => ref levels[levels.Find(rank)];

    public long RankAfter(long rank) => ranks.After(rank);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, in Order order, long rank)
    {
        var index = levels.Find(rank);
        if (index == Slots.None) index = AddLevel(rank);

        // Only an order that kept its stamp while it waited goes anywhere but last.
        ref var level = ref levels[index];
        var (before, after) = (level.Last, Slots.None);
        if (order.Stamp < level.Latest && order.Stamp < orders[before].Stamp)
            (before, after) = NeighboursOf(order.Stamp, ref level);

        places[slot] = new() { Level = index, Previous = before, Next = after };
        (before == Slots.None ? ref level.First : ref places[before].Next) = slot;
        (after == Slots.None ? ref level.Last : ref places[after].Previous) = slot;

        level.Latest = Math.Max(level.Latest, order.Stamp);
        level.Open += order.Open;
        level.Shown += order.Shown;
        level.Orders++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot, in Order order)
    {
        var place = places[slot];
        ref var level = ref levels[place.Level];
        if (level.Searched == slot) level.Searched = place.Previous;

        (place.Previous == Slots.None ? ref level.First : ref places[place.Previous].Next) = place.Next;
        (place.Next == Slots.None ? ref level.Last : ref places[place.Next].Previous) = place.Previous;

        level.Open -= order.Open;
        level.Shown -= order.Shown;
        if (--level.Orders == 0) RemoveLevel(place.Level);
    }

    /// <summary>Takes quantity off the totals of an order's level.</summary>
    public void Reduce(QueuePlace place, long open, long shown)
    {
        ref var level = ref levels[place.Level];
        level.Open -= open;
        level.Shown -= shown;
    }

    /// <summary>Best first. For auctions and displays, not for the hot path.</summary>
    public IEnumerable<Level> Levels()
    {
        for (var rank = BestRank; rank != Rank.Nothing; rank = RankAfter(rank)) yield return LevelAt(rank);
    }

    /// <summary>Every order's slot, in priority order.</summary>
    public IEnumerable<int> InPriority()
    {
        foreach (var level in Levels())
        {
            for (var slot = level.First; slot != Slots.None; slot = places[slot].Next) yield return slot;
        }
    }

    /// <summary>
    /// For a stamp before the queue's last. Orders that waited come back in time order, so each search goes on from the
    /// one before, and together they walk the queue once.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    (int Before, int After) NeighboursOf(long stamp, ref Level level)
    {
        var before = orders[level.Searched].Stamp < stamp ? level.Searched : Slots.None;
        var after = before == Slots.None ? level.First : places[before].Next;
        while (orders[after].Stamp < stamp) (before, after) = (after, places[after].Next);

        level.Searched = before;
        return (before, after);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    int AddLevel(long rank)
    {
        ranks.Add(rank);
        BestRank = Math.Max(BestRank, rank);

        // A level is freed only when empty, so a used one is as good as new.
        return levels.Add(rank);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void RemoveLevel(int index)
    {
        ranks.Remove(levels[index].Rank);
        levels.Remove(index);
        BestRank = ranks.Best;
    }
}
