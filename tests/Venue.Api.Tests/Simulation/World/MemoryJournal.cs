namespace Venue.Api.Tests.Simulation;

sealed class MemoryJournal : IJournal
{
    readonly Dictionary<StreamId, Stored> streams = [];

    public long Last(StreamId stream) => streams.GetValueOrDefault(stream)?.Batches[^1].Last ?? 0;

    public Task<bool> Append(StreamId stream, StoredBatch batch, IReadOnlyList<IndexedCommand> keys, Instant? nextDue)
    {
        if (batch.First != Last(stream) + 1) return Task.FromResult(false);

        if (!streams.TryGetValue(stream, out var stored)) streams[stream] = stored = new Stored();
        stored.Batches.Add(batch);
        stored.Due = nextDue;
        foreach (var key in keys) stored.Keys.TryAdd(key.Id, key.Position);

        return Task.FromResult(true);
    }

    public IAsyncEnumerable<StoredBatch> Read(StreamId stream, long after)
    {
        var batches = streams.GetValueOrDefault(stream)?.Batches ?? [];

        return batches[(batches.FindLastIndex(batch => batch.Last <= after) + 1)..].ToAsyncEnumerable();
    }

    public Task<long?> Find(StreamId stream, Guid command) => Task.FromResult<long?>(
        streams.TryGetValue(stream, out var stored) && stored.Keys.TryGetValue(command, out var at) ? at : null);

    public Task<IReadOnlyList<StreamId>> Due(Instant now) => Where(stored => stored.Due <= now);

    public Task<Instant?> NextDue(Instant? after = null) =>
        Task.FromResult(streams.Values.Where(stored => !(stored.Due <= after)).Min(stored => stored.Due));

    public Task<IReadOnlyList<StreamId>> Unfinished() => Where(stored => stored.Finished < stored.Batches[^1].Last);

    public Task<long> FinishedThrough(StreamId stream) =>
        Task.FromResult(streams.GetValueOrDefault(stream)?.Finished ?? 0);

    public Task MarkFinished(IReadOnlyList<StreamPosition> positions)
    {
        foreach (var (stream, position) in positions)
        {
            if (streams.TryGetValue(stream, out var stored)) stored.Finished = Math.Max(stored.Finished, position);
        }

        return Task.CompletedTask;
    }

    public Task<IReadOnlyList<StreamPosition>> Streams() => Task.FromResult<IReadOnlyList<StreamPosition>>(
        [.. streams.Keys.Select(stream => new StreamPosition(stream, Last(stream)))]);

    Task<IReadOnlyList<StreamId>> Where(Func<Stored, bool> wanted) =>
        Task.FromResult<IReadOnlyList<StreamId>>([.. streams.Keys.Where(stream => wanted(streams[stream]))]);

    sealed class Stored
    {
        public List<StoredBatch> Batches { get; } = [];

        public Dictionary<Guid, long> Keys { get; } = [];

        public Instant? Due { get; set; }

        public long Finished { get; set; }
    }
}
