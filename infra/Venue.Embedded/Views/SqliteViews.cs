using System.Text;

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

    /// <summary>Held while leaves are read from the disk and while they are packed, but not for a commit.</summary>
    readonly Lock sync = new();
    readonly SemaphoreSlim turnToSave = new(1);
    readonly PeriodicTimer timer = new(SaveEvery);
    readonly Dictionary<StreamId, long> unsavedCursors = [];
    readonly LeafTables tables;
    readonly Leaves leaves;
    readonly Task saver;
    byte[] scratch = [];
    bool lastSaveFailed;

    public SqliteViews(Database database)
    {
        tables = new LeafTables(database);
        leaves = new Leaves(tables);
        saver = KeepSaving();
    }

    /// <summary>
    /// A save takes all of a write or none. When much is unsaved, or the last save failed, it first waits for a save,
    /// and fails if that does.
    /// </summary>
    public async Task Write(IReadOnlyList<ViewDocument> documents, IReadOnlyList<StreamPosition> cursors)
    {
        if (MustSave())
        {
            // This starts the timer's second anew. Even a small save writes the ends of all the indexes.
            timer.Period = SaveEvery;
            await Save();
        }

        lock (sync)
        {
            foreach (var document in documents)
            {
                KeepMemorySmall();
                leaves.Put(document.Partition, Slot.Of(document, ref scratch));
            }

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
        List<StreamPosition>? stored = null;
        try
        {
            var (packed, cursors) = StartSaving();
            if (packed.Count + cursors.Count > 0) await tables.Save(packed, cursors);

            stored = cursors;
        }
        finally
        {
            EndSaving(stored);
            turnToSave.Release();
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        saver.GetAwaiter().GetResult();
        turnToSave.Dispose();
        lock (sync) leaves.Forget();
    }

    bool MustSave()
    {
        lock (sync) return lastSaveFailed || leaves.BytesChanged > MostBytesChanged;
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

    /// <param name="stored">None if the save failed.</param>
    void EndSaving(List<StreamPosition>? stored)
    {
        lock (sync)
        {
            lastSaveFailed = stored is null;
            leaves.EndSaving(stored is not null);
            foreach (var (stream, position) in stored ?? [])
            {
                if (unsavedCursors[stream] == position) unsavedCursors.Remove(stream);
            }
        }
    }

    /// <summary>
    /// It saves once more after the timer stops. A failure is left for the next write to report, and if none comes,
    /// the next start makes up for it.
    /// </summary>
    async Task KeepSaving()
    {
        for (var isOpen = true; isOpen;)
        {
            isOpen = await timer.WaitForNextTickAsync().ConfigureAwait(false);
            await Task.Run(Save).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
