using System.Runtime.CompilerServices;

namespace Venue.Engine.Trading;

/// <summary>
/// A book's orders and the few ways in which they change. It decides nothing: the rules call it as they match, and
/// events call it to rebuild the same book.
/// </summary>
internal sealed class LiveOrders
{
    readonly SlotTable<Order> orders = new();
    readonly QueuePlaces places = new();
    readonly BookSide[] sides;
    long lastStamp;

    /// <summary>Kept only from the first time that it is asked for, which in most books is never.</summary>
    Dictionary<MemberId, int>? byMember;

    public LiveOrders()
    {
        (Bids, Asks) = (new BookSide(orders, places), new BookSide(orders, places));
        sides = [Bids, Asks];
    }

    public BookSide Bids { get; }

    public BookSide Asks { get; }

    public int Count => orders.Count;

    public long OpenQuantity { get; private set; }

    public long LastId { get; set; }

    public ref Order this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref orders[slot];
    }

    public BookSide On(Side side) => sides[(int)side];

    public int Find(long id) => orders.Find(id);

    /// <summary>The next in a placed order's queue, if any.</summary>
    public int After(int slot) => places[slot].Next;

    public int CountOf(MemberId member) =>
        (byMember ??= new(orders.InUse().CountBy(slot => orders.Read(slot).Owner.Member))).GetValueOrDefault(member);

    /// <summary>Takes an order in, with a new stamp. It is in no ladder until it is placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(long id, in NewOrder terms, Price limit, LocalDate lastDay)
    {
        var slot = orders.Add(id);
        places.MakeRoomFor(slot);

        ref var order = ref orders[slot];
        order.Limit = limit;
        order.Quantity = order.Open = terms.Quantity;
        order.Shown = terms.Peak == 0 ? terms.Quantity : terms.Peak;
        order.PeakOrStop = terms.Peak | terms.StopPrice.Units;
        order.Stamp = ++lastStamp;
        order.Owner = terms.Owner;
        order.LastDay = lastDay;
        order.Side = terms.Side;
        order.Type = terms.Type;
        order.Condition = terms.Condition;
        order.Restriction = terms.Restriction;
        order.PreventSelfMatch = terms.PreventSelfMatch;
        order.Lane = Lane.None;

        OpenQuantity += terms.Quantity;
        LastId = id;
        if (byMember is not null) Tally(terms.Owner.Member, 1);
        return slot;
    }

    /// <summary>Queues an order where it belongs in this phase, which may be nowhere.</summary>
    public void Place(int slot, Phase phase) => Place(slot, Placement.LaneOf(orders[slot], phase));

    public void Place(int slot, Lane lane)
    {
        ref var order = ref orders[slot];
        order.Lane = lane;
        if (lane is Lane.None) return;

        var rank = lane is Lane.Stop ? -Rank.Of(order.Side, order.StopPrice) : Rank.Of(order.Side, order.Limit);
        On(order.Side)[lane].Add(slot, order, rank);
    }

    public void Unplace(int slot)
    {
        ref var order = ref orders[slot];
        if (order.Lane is Lane.None) return;

        On(order.Side)[order.Lane].Remove(order, places[slot]);
        order.Lane = Lane.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        Unplace(slot);
        OpenQuantity -= orders[slot].Open;
        if (byMember is not null) Tally(orders[slot].Owner.Member, -1);
        orders.Remove(slot);
    }

    /// <summary>A filled order leaves. Its slot can still be read until the next order is added.</summary>
    public void Fill(int slot, long quantity)
    {
        ref var order = ref orders[slot];
        Reduce(slot, ref order, quantity, Math.Min(quantity, order.Shown));
        if (order.Open == 0) Remove(slot);
    }

    public void Refill(int slot, long shown)
    {
        ref var order = ref orders[slot];
        var lane = order.Lane;

        Unplace(slot);
        (order.Shown, order.Stamp) = (shown, ++lastStamp);
        Place(slot, lane);
    }

    /// <summary>An order that loses its place is left unplaced, with a new stamp and a full peak.</summary>
    public void Change(int slot, in OrderAmended change)
    {
        ref var order = ref orders[slot];
        var less = order.Quantity - change.Quantity;
        (order.Quantity, order.LastDay) = (change.Quantity, change.LastDay);

        if (change.KeepsPlace)
        {
            Reduce(slot, ref order, less, Math.Max(0, order.Shown - (order.Open - less)));
            return;
        }

        Unplace(slot);
        Reduce(slot, ref order, less, 0);
        (order.Limit, order.Restriction, order.Stamp) = (change.Limit, change.Restriction, ++lastStamp);
        order.Shown = order.Peak == 0 ? order.Open : Math.Min(order.Peak, order.Open);
    }

    /// <summary>Leaves a stop order unplaced, with a new stamp and no stop price.</summary>
    public void Trigger(int slot)
    {
        Unplace(slot);
        (orders[slot].PeakOrStop, orders[slot].Stamp) = (0, ++lastStamp);
    }

    /// <summary>Walks the whole book, so it is for phase changes and mass cancels only.</summary>
    public int[] InTimeOrder(OrderFilter which) => InTimeOrder(orders, which);

    /// <summary>Every order as it is now, in time order. The work is done as they are read, by any thread.</summary>
    public IEnumerable<SavedOrder> Saved()
    {
        var copy = orders.CopyOfSlots();
        var slots = new Lazy<int[]>(() => InTimeOrder(copy, (in Order _) => true));

        return Enumerable.Range(0, Count).Select(index => SavedOrder.Of(copy.Read(slots.Value[index])));
    }

    static int[] InTimeOrder(SlotTable<Order> orders, OrderFilter which)
    {
        int[] slots = [.. orders.InUse().Where(slot => which(orders.Read(slot)))];
        Array.Sort([.. slots.Select(slot => orders.Read(slot).Stamp)], slots);

        return slots;
    }

    void Tally(MemberId member, int change) => byMember![member] = CountOf(member) + change;

    void Reduce(int slot, ref Order order, long open, long shown)
    {
        if (order.Lane is not Lane.None) On(order.Side)[order.Lane].Reduce(places[slot], open, shown);

        order.Open -= open;
        order.Shown -= shown;
        OpenQuantity -= open;
    }
}
