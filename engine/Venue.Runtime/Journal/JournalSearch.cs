namespace Venue.Runtime;

/// <summary>Finds entries by time. Time never runs backwards in a stream, so this needs no index.</summary>
internal static class JournalSearch
{
    const int CloseEnough = 32;

    /// <summary>The entries from one time to another, both included.</summary>
    /// <param name="near">The position of any entry that is not before that span, if one is known.</param>
    public static async IAsyncEnumerable<Entry> Between(
        this IJournal journal, StreamId stream, Instant from, Instant to, long? near = null)
    {
        var start = await journal.PositionBefore(stream, entry => entry.Time < from, near);
        await foreach (var entries in journal.Entries(stream, start))
        {
            foreach (var entry in entries)
            {
                if (entry.Time > to) yield break;
                if (entry.Time >= from) yield return entry;
            }
        }
    }

    /// <summary>The time of the latest entry of any stream.</summary>
    public static async Task<Instant?> LatestTime(this IJournal journal)
    {
        var times = new List<Instant?>();
        foreach (var (stream, last) in await journal.Streams()) times.Add((await journal.EntryAt(stream, last))!.Time);

        return times.Max();
    }

    /// <summary>The position of the last entry before a time. There must be an entry that is not.</summary>
    public static async Task<long> LastBefore(this IJournal journal, StreamId stream, Instant time) =>
        (await journal.Between(stream, time, Instant.MaxValue).FirstAsync()).Position - 1;

    /// <summary>A position at or a little before the last entry of the run that starts a stream.</summary>
    /// <param name="isEarly">True of that run, and of nothing after it.</param>
    public static async Task<long> PositionBefore(
        this IJournal journal, StreamId stream, Func<Entry, bool> isEarly, long? near = null)
    {
        async Task<bool> IsBefore(long position) => await journal.EntryAt(stream, position) is { } it && isEarly(it);

        long low = 0, high = near ?? CloseEnough;
        if (near is null)
        {
            while (await IsBefore(high)) (low, high) = (high, 8 * high);
        }
        else
        {
            for (long step = CloseEnough; (low = Math.Max(0, high - step)) > 0 && !await IsBefore(low); step *= 4)
                high = low;
        }

        while (high - low > CloseEnough)
        {
            var middle = (low + high) / 2;
            (low, high) = await IsBefore(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
