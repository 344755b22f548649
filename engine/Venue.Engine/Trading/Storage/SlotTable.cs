using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Venue.Engine.Trading;

internal static class Slots
{
    /// <summary>Slot zero is never used, so a zeroed link points at nothing.</summary>
    public const int None = 0;
}

/// <summary>A struct that can live in a <see cref="SlotTable{T}"/>.</summary>
internal interface ISlotted
{
    long Key { get; set; }

    /// <summary>The next slot in the same hash bucket or, for a free slot, the next free one.</summary>
    int Chain { get; set; }
}

/// <summary>
/// A pool of structs in one array, with a hash index threaded through them. A slot's number is stable, so structs can
/// link to each other by it. Freed slots are used again, so a warm table allocates nothing.
/// </summary>
/// <remarks><see cref="Add"/> may move the array: take no reference across it.</remarks>
internal sealed class SlotTable<T> where T : struct, ISlotted
{
    const int FirstCapacity = 4;

    T[] items = new T[FirstCapacity];
    int[] buckets = new int[FirstCapacity];
    int shift = 64 - BitOperations.Log2(FirstCapacity);
    int firstFree = Slots.None;
    int used = 1;

    public int Count { get; private set; }

    public ref T this[int slot] => ref items[slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long key)
    {
        var slot = BucketOf(key);
        while (slot != Slots.None && items[slot].Key != key) slot = items[slot].Chain;

        return slot;
    }

    /// <summary>Takes a slot for a key that is not in the table. The caller sets every other field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(long key)
    {
        var slot = firstFree;
        if (slot == Slots.None) slot = TakeNewSlot();
        else firstFree = items[slot].Chain;

        Index(slot, key);
        Count++;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        ref var item = ref items[slot];
        ref var bucket = ref BucketOf(item.Key);
        if (bucket == slot)
        {
            bucket = item.Chain;
        }
        else
        {
            var before = bucket;
            while (items[before].Chain != slot) before = items[before].Chain;
            items[before].Chain = item.Chain;
        }

        item.Chain = firstFree;
        firstFree = slot;
        Count--;
    }

    /// <summary>The slots in use, as they lie in memory. In a large table that is much the fastest order.</summary>
    public IEnumerable<int> InUse()
    {
        var isFree = new BitArray(used);
        for (var slot = firstFree; slot != Slots.None; slot = items[slot].Chain) isFree[slot] = true;

        for (var slot = 1; slot < isFree.Length; slot++)
        {
            if (!isFree[slot]) yield return slot;
        }
    }

    /// <summary>Fibonacci hashing: it spreads both consecutive ids and multiples of a tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ref int BucketOf(long key) => ref buckets[unchecked((int)((ulong)key * 0x9E3779B97F4A7C15 >> shift))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Index(int slot, long key)
    {
        ref var bucket = ref BucketOf(key);
        ref var item = ref items[slot];
        item.Key = key;
        item.Chain = bucket;
        bucket = slot;
    }

    int TakeNewSlot()
    {
        if (used < items.Length) return used++;

        // Small tables get spare buckets: they are cheap, and a collision costs a mispredicted branch.
        Array.Resize(ref items, 2 * used);
        buckets = new int[Math.Max(items.Length, Math.Min(4 * items.Length, 1 << 14))];
        shift = 64 - BitOperations.Log2((uint)buckets.Length);
        for (var slot = 1; slot < used; slot++) Index(slot, items[slot].Key);

        return used++;
    }
}
