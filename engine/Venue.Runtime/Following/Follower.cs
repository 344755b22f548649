using System.Diagnostics;

namespace Venue.Runtime;

/// <summary>
/// Works through what streams have committed, in order, behind a cursor. Fresh entries are handed over in memory.
/// Whenever those do not follow on from the cursor, it reads the journal instead, so nothing depends on them.
/// </summary>
internal abstract class Follower(IJournal journal) : IDisposable
{
    const int MostEntriesHeld = 200_000;

    readonly Lock sync = new();
    readonly SemaphoreSlim turn = new(1);
    readonly Dictionary<StreamId, long> cursors = [];

    /// <summary>For each stream with news, its fresh entries, or null to read the journal.</summary>
    Dictionary<StreamId, List<Entry>?> news = [];
    int held;
    long noticed;
    long done;

    /// <summary>When the oldest of the news came.</summary>
    long newsSince;

    public bool IsBehind => Volatile.Read(ref done) < Volatile.Read(ref noticed);

    protected IJournal Journal => journal;

    public void Notice(StreamId stream, IReadOnlyList<Entry>? entries = null)
    {
        lock (sync)
        {
            noticed++;
            if (news.Count == 0) newsSince = Stopwatch.GetTimestamp();
            held += entries?.Count ?? 0;

            if (entries is null || held > MostEntriesHeld) news[stream] = null;
            else if (news.TryGetValue(stream, out var fresh)) fresh?.AddRange(entries);
            else news[stream] = [.. entries];
        }
    }

    /// <summary>Completes once everything noticed before the call is done.</summary>
    public async ValueTask CatchUp()
    {
        var wanted = Volatile.Read(ref noticed);
        if (Volatile.Read(ref done) >= wanted) return;

        await turn.WaitAsync();
        try
        {
            if (done < wanted) await Round();
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    protected abstract ValueTask<long> StoredCursor(StreamId stream);

    /// <summary>Handles the entries, and stores the cursors that they bring each stream to.</summary>
    protected abstract Task Follow(IAsyncEnumerable<(StreamId Stream, IReadOnlyList<Entry> Entries)> batches);

    /// <summary>Told after each round when its oldest news had come.</summary>
    protected virtual void CaughtUp(long since) { }

    /// <summary>Told after reading a stream from the journal, which may hold more than was ever noticed.</summary>
    protected virtual void ReadJournal(StreamId stream) { }

    async Task Round()
    {
        Dictionary<StreamId, List<Entry>?> taken;
        long through, since;
        lock (sync) (taken, through, since, news, held) = (news, noticed, newsSince, [], 0);

        try
        {
            await Follow(Read(taken));
            Volatile.Write(ref done, through);
            CaughtUp(since);
        }
        catch
        {
            cursors.Clear();
            foreach (var stream in taken.Keys) Notice(stream);
            throw;
        }
    }

    async IAsyncEnumerable<(StreamId, IReadOnlyList<Entry>)> Read(Dictionary<StreamId, List<Entry>?> taken)
    {
        foreach (var (stream, fresh) in taken)
        {
            if (!FollowsOn(fresh, cursors.GetValueOrDefault(stream))) cursors[stream] = await StoredCursor(stream);

            var cursor = cursors.GetValueOrDefault(stream);
            var inMemory = FollowsOn(fresh, cursor);
            var batches = inMemory ? new[] { fresh! }.ToAsyncEnumerable() : journal.Entries(stream, cursor);

            await foreach (var entries in batches)
            {
                cursors[stream] = entries[^1].Position;
                yield return (stream, entries);
            }

            if (!inMemory) ReadJournal(stream);

            // A list that has grown old would keep its entries alive through the next garbage collection.
            fresh?.Clear();
        }
    }

    static bool FollowsOn(List<Entry>? fresh, long cursor) =>
        fresh is [var first, ..] && first.Position == cursor + 1 && fresh[^1].Position == cursor + fresh.Count;
}
