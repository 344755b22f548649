namespace Venue.Runtime.Tests;

/// <summary>A real journal, with a way to step in around each append and each read.</summary>
sealed class FaultyJournal(IJournal real) : IJournal
{
    public Func<Func<Task<bool>>, Task<bool>> AroundAppend { get; set; } = append => append();

    public Func<StreamId, long, IAsyncEnumerable<StoredBatch>> Batches { get; set; } = real.Read;

    public bool ForgetsFinished { get; set; }

    public int Appends { get; private set; }

    public int BatchesRead { get; private set; }

    public void FailNext(int times, bool afterStoring) => AroundAppend = async append =>
    {
        if (times-- <= 0) return await append();
        if (afterStoring) await append();

        throw new TimeoutException();
    };

    public Task<bool> Append(StreamId stream, StoredBatch batch, IReadOnlyList<IndexedCommand> keys, Instant? nextDue)
    {
        Appends++;
        return AroundAppend(() => real.Append(stream, batch, keys, nextDue));
    }

    public async IAsyncEnumerable<StoredBatch> Read(StreamId stream, long after)
    {
        await foreach (var batch in Batches(stream, after))
        {
            BatchesRead++;
            yield return batch;
        }
    }

    public Task<long?> Find(StreamId stream, Guid command) => real.Find(stream, command);

    public Task<IReadOnlyList<StreamId>> Due(Instant now) => real.Due(now);

    public Task<Instant?> NextDue(Instant? after = null) => real.NextDue(after);

    public Task<IReadOnlyList<StreamId>> Unfinished() => real.Unfinished();

    public Task<long> FinishedThrough(StreamId stream) => real.FinishedThrough(stream);

    public Task MarkFinished(IReadOnlyList<StreamPosition> positions) =>
        ForgetsFinished ? Task.CompletedTask : real.MarkFinished(positions);

    public Task<IReadOnlyList<StreamPosition>> Streams() => real.Streams();
}
