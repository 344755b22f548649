using System.Runtime.CompilerServices;

namespace Venue.Engine.Trading;

/// <summary>Where an order is queued: its level's slot, and those of its neighbours there.</summary>
internal struct QueuePlace
{
    public int Level;
    public int Previous;
    public int Next;
}

/// <summary>
/// The place of each order, by its slot. A deep book does not fit the processor's cache. With places apart from their
/// orders, a cancel fetches the two from memory at the same time, and never reads a neighbour.
/// </summary>
internal sealed class QueuePlaces
{
    QueuePlace[] places = new QueuePlace[4];

    public ref QueuePlace this[int slot] => ref places[slot];

    /// <summary>It may move them all: take no reference across it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeRoomFor(int slot)
    {
        if (slot >= places.Length) Array.Resize(ref places, 2 * slot);
    }
}
