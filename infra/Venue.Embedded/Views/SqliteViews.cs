using System.Text;
using Microsoft.Data.Sqlite;

namespace Venue.Embedded;

/// <summary>
/// Views as compressed leaves of neighbouring documents. A write changes them in memory, and they are saved within a
/// second, with their cursors. What a crash loses, the next start projects again. So the views ask little of the disk,
/// where the journal's flushes would wait behind theirs.
/// </summary>
internal sealed class SqliteViews : IViewStore, IDisposable
{
    const int MostBytesChanged = 12 << 20;
    const int MostBytesTaken = 16 << 20;

    static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    readonly Lock sync = new();
    readonly SemaphoreSlim turnToSave = new(1);
    readonly PeriodicTimer timer = new(SaveEvery);
    readonly Dictionary<StreamId, long> unsavedCursors = [];
    readonly LeafTables tables;
    readonly Leaves leaves;
    readonly Task saver;
    byte[] scratch = [];

    public SqliteViews(Database database)
    {
        tables = new LeafTables(database);
        leaves = new Leaves(tables);
        saver = KeepSaving();
    }

    /// <summary>Past a limit it waits for a save, and fails if that does. So memory is bounded.</summary>
    public async Task Write(IReadOnlyList<ViewDocument> documents, IReadOnlyList<StreamPosition> cursors)
    {
        for (var done = 0; (done = PutWhileThereIsRoom(documents, done)) < documents.Count;) await Save();

        lock (sync)
        {
            foreach (var (stream, position) in cursors)
                unsavedCursors[stream] = Math.Max(position, unsavedCursors.GetValueOrDefault(stream));
        }
    }

    public ValueTask<ViewDocument?> Get(string partition, string key)
    {
        var wanted = Encoding.UTF8.GetBytes(key);
        lock (sync)
        {
            var leaf = Covering(partition, wanted);
            return new(leaf.Find(wanted) is >= 0 and var index ? leaf[index].ToDocument(partition) : null);
        }
    }

    public ValueTask<IReadOnlyList<ViewDocument>> Page(string partition, ViewQuery query)
    {
        var page = new LeafPage(query);
        lock (sync)
        {
            for (var next = page.Start; next is not null;)
            {
                var leaf = Covering(partition, next);
                next = page.TakeFrom(leaf) ? leaves.Past(leaf, query.Tag, query.Descending) : null;
            }
        }

        return new(page.Documents);
    }

    public ValueTask<long> Cursor(StreamId stream)
    {
        lock (sync) return new(Math.Max(unsavedCursors.GetValueOrDefault(stream), tables.Cursor(stream)));
    }

    public async Task<List<string>> Partitions()
    {
        await Save();

        return tables.Partitions();
    }

    public async Task Save()
    {
        await turnToSave.WaitAsync();
        var stored = false;
        try
        {
            var (packed, cursors) = StartSaving();
            if (packed.Count + cursors.Count > 0) await tables.Save(packed, cursors);

            stored = true;
            lock (sync) cursors.ForEach(ForgetCursor);
        }
        finally
        {
            lock (sync) leaves.EndSaving(stored);
            turnToSave.Release();
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        saver.GetAwaiter().GetResult();
        turnToSave.Dispose();
        leaves.Forget();
    }

    /// <summary>Returns the index of the first document that is left.</summary>
    int PutWhileThereIsRoom(IReadOnlyList<ViewDocument> documents, int next)
    {
        lock (sync)
        {
            for (; next < documents.Count && leaves.BytesChanged < MostBytesChanged; next++)
            {
                KeepMemorySmall();
                leaves.Put(documents[next].Partition, Slot.Of(documents[next], ref scratch));
            }
        }

        return next;
    }

    Leaf Covering(string partition, byte[] key)
    {
        KeepMemorySmall();

        return leaves.Covering(partition, key);
    }

    void KeepMemorySmall()
    {
        if (leaves.BytesTaken > MostBytesTaken) leaves.Forget();
    }

    (List<TaggedLeaf>, List<StreamPosition>) StartSaving()
    {
        lock (sync)
            return (leaves.StartSaving(), [.. unsavedCursors.Select(it => new StreamPosition(it.Key, it.Value))]);
    }

    void ForgetCursor(StreamPosition saved)
    {
        if (unsavedCursors[saved.Stream] == saved.Position) unsavedCursors.Remove(saved.Stream);
    }

    /// <summary>Once more after the timer stops. It needs no thread of its caller's, since that waits for it.</summary>
    async Task KeepSaving()
    {
        for (var isOpen = true; isOpen;)
        {
            isOpen = await timer.WaitForNextTickAsync().ConfigureAwait(false);
            try
            {
                await Save();
            }
            catch (Exception exception) when (exception is SqliteException or DataFolderException)
            {
                // The changes wait for the next save. If that fails too, a write will report it.
            }
        }
    }
}
