namespace Venue.Runtime;

/// <summary>Every stream's history, and an index of which streams need attention.</summary>
internal interface IJournal
{
    /// <summary>
    /// Stores a batch durably, with its keys and its stream's next due time, if it follows on from the stream's last
    /// entry. False means that another writer got there first. After an exception, the batch may or may not be stored.
    /// </summary>
    Task<bool> Append(StreamId stream, StoredBatch batch, IReadOnlyList<IndexedCommand> keys, Instant? nextDue);

    /// <summary>The batches that hold any entry after a position, in order.</summary>
    IAsyncEnumerable<StoredBatch> Read(StreamId stream, long after);

    /// <summary>The position of the entry of a command that had an idempotency key.</summary>
    Task<long?> Find(StreamId stream, Guid command);

    /// <summary>All are asked for before any is awaited, since each may be a trip over a network.</summary>
    Task<long?[]> FindAll(StreamId stream, IReadOnlyList<Guid> commands) =>
        Task.WhenAll(commands.Select(command => Find(stream, command)));

    /// <summary>Streams whose next due time has come. It may name too many, never too few.</summary>
    Task<IReadOnlyList<StreamId>> Due(Instant now);

    /// <summary>The earliest due time of any stream, or the earliest after a time.</summary>
    Task<Instant?> NextDue(Instant? after = null);

    /// <summary>Streams with entries whose outbox or views may not be done.</summary>
    Task<IReadOnlyList<StreamId>> Unfinished();

    Task<long> FinishedThrough(StreamId stream);

    /// <summary>Notes that outbox and views are done up to these positions. A mark never moves back.</summary>
    Task MarkFinished(IReadOnlyList<StreamPosition> positions);

    /// <summary>Every stream, with its last position.</summary>
    Task<IReadOnlyList<StreamPosition>> Streams();
}

/// <summary>One commit's entries, from position <paramref name="First"/> to <paramref name="Last"/>.</summary>
/// <param name="Hash">SHA-256 of the body, which itself holds the hash of the batch before.</param>
internal sealed record StoredBatch(long First, long Last, byte[] Body, byte[] Hash);

internal readonly record struct IndexedCommand(Guid Id, long Position);

internal readonly record struct StreamPosition(StreamId Stream, long Position);
