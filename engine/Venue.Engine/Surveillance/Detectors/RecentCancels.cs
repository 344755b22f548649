using Venue.Engine.Trading;

namespace Venue.Engine.Surveillance;

/// <summary>
/// The orders cancelled in the last few seconds. Each side has its best limit first, so a trade looks only at those
/// that it reaches, however many a mass cancel left.
/// </summary>
internal sealed class RecentCancels<T>(Duration window)
{
    readonly PriorityQueue<Cancel, long>[] sides = [new(), new()];
    long count;

    public void Add(Instant time, Side side, Price limit, T order)
    {
        var queue = sides[(int)side];
        if (queue.Count == queue.Capacity) MakeRoom(queue, since: time - window);

        queue.Enqueue(new(++count, time, order), -Rank.Of(side, limit));
    }

    /// <summary>Takes out those that a trade at this price would have met, in the order of their cancelling.</summary>
    public IEnumerable<(Instant Time, T Order)> TakeReached(Instant time, Price price)
    {
        var reached = new List<Cancel>();
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            var queue = sides[(int)side];
            while (queue.TryPeek(out _, out var place) && place <= -Rank.Of(side, price)) reached.Add(queue.Dequeue());
        }

        return from it in reached where it.Time >= time - window orderby it.Number select (it.Time, it.Order);
    }

    /// <summary>Drops the old ones, and leaves room for as many again as it keeps.</summary>
    static void MakeRoom(PriorityQueue<Cancel, long> queue, Instant since)
    {
        var kept = queue.UnorderedItems.Where(it => it.Element.Time >= since).ToArray();
        queue.Clear();
        queue.EnsureCapacity(2 * kept.Length);
        queue.EnqueueRange(kept);
    }

    readonly record struct Cancel(long Number, Instant Time, T Order);
}
