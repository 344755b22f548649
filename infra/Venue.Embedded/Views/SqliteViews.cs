using System.Text;

namespace Venue.Embedded;

/// <summary>
/// Views as compressed leaves of neighbouring documents. A write changes them in memory, and they are saved about once
/// a second, with their cursors. What a crash loses, the next start projects again. So the views ask little of the
/// disk, where the journal's flushes would wait behind theirs.
/// </summary>
internal sealed class SqliteViews : IViewStore, IDisposable
{
    /// <summary>Writes wait for a save once so many saves' worth is unsaved, counting any that is under way.</summary>
    const double MostUnsaved = 2;
    const int MostBytesTaken = 16 << 20;

    /// <summary>A disk flushes this in a millisecond or two.</summary>
    const int BytesInOneCommit = 96 << 10;

    /// <summary>Held while leaves are read from the disk and while they are packed, but not for a commit.</summary>
    readonly Lock sync = new();
    readonly Dictionary<StreamId, long> unsavedCursors = [];
    readonly LeafTables tables;
    readonly Leaves leaves;
    readonly Saver saver;
    byte[] scratch = [];
    bool lastSaveFailed;

    public SqliteViews(Database database)
    {
        tables = new LeafTables(database);
        leaves = new Leaves(tables);
        saver = new Saver(SaveInParts, CanWait);
    }

    /// <summary>
    /// A save takes all of a write or none. When much is unsaved, or the last save failed, it first waits for a save,
    /// and fails if that does.
    /// </summary>
    public async Task Write(IReadOnlyList<ViewDocument> documents, IReadOnlyList<StreamPosition> cursors)
    {
        if (MustSave()) await saver.SaveNow(isNeeded: MustSave);

        lock (sync)
        {
            var wasLittle = leaves.Unsaved.Fullness <= 1;
            foreach (var document in documents)
            {
                KeepMemorySmall();
                leaves.Put(document.Partition, Slot.Of(document, ref scratch));
            }

            foreach (var (stream, position) in cursors)
                unsavedCursors[stream] = Math.Max(position, unsavedCursors.GetValueOrDefault(stream));

            if (wasLittle && leaves.Unsaved.Fullness > 1) saver.StartEarly();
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

    /// <summary>One commit for each, since the journal's flushes wait behind them on the disk.</summary>
    public async Task Drop(Predicate<string> isDropped)
    {
        foreach (var partition in (await Partitions()).FindAll(isDropped)) await tables.DropPartition(partition);
        await tables.DropCursors(isDropped);

        lock (sync) leaves.Forget();
    }

    public async Task<List<string>> Partitions()
    {
        await Save();

        return tables.Partitions();
    }

    public Task Save() => saver.SaveNow(isNeeded: () => true);

    public void Dispose()
    {
        saver.Dispose();
        lock (sync) leaves.Forget();
    }

    bool MustSave()
    {
        lock (sync) return lastSaveFailed || leaves.Unsaved.Fullness + (leaves.IsSaving ? 1 : 0) > MostUnsaved;
    }

    bool NextIsFilling()
    {
        lock (sync) return leaves.Unsaved.Fullness > 0.5;
    }

    bool CanWait()
    {
        lock (sync) return leaves.Unsaved is { IsScattered: true, Fullness: <= 1 };
    }

    async Task SaveInParts()
    {
        List<StreamPosition>? stored = null;
        try
        {
            var (save, cursors) = StartSaving();
            var part = TakePart(save);
            for (; !save.IsTaken; part = TakePart(save))
            {
                await tables.SavePart(part);
                await saver.Rest(isPressed: NextIsFilling());
            }

            if (part.Count + cursors.Count > 0) await tables.FinishSave(part, cursors);

            stored = cursors;
        }
        finally
        {
            EndSaving(stored);
        }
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

    List<TaggedLeaf> TakePart(LeafSave save)
    {
        lock (sync) return save.TakePart(BytesInOneCommit);
    }

    (LeafSave, List<StreamPosition>) StartSaving()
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
}
