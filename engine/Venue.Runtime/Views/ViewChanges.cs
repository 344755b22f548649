using System.Text.Json;

namespace Venue.Runtime;

/// <summary>
/// What a projection writes to. Changes gather in memory, so a document that many entries change is written once.
/// An entry may be projected twice after a crash: a document that has seen it already ignores it.
/// </summary>
internal sealed class ViewChanges(IViewStore store)
{
    readonly Dictionary<(string Partition, string Key), Held> held = [];
    readonly Dictionary<StreamId, long> cursors = [];

    public StreamId Stream { get; private set; }

    public Entry Entry { get; private set; } = null!;

    public Instant Time => Entry.Time;

    public int Count => held.Count;

    public void MoveTo(StreamId stream, Entry entry) =>
        (Stream, Entry, cursors[stream]) = (stream, entry, entry.Position);

    /// <summary>
    /// Sets a document without reading it. It completes at once, so that it can stand beside an update.
    /// </summary>
    public ValueTask Put<T>(Partition<T> partition, string key, T document) where T : class
    {
        held[(partition.Name, key)] = new Held { Document = document, ChangedAt = Entry.Position };
        return default;
    }

    /// <summary>Changes a document that exists.</summary>
    public ValueTask Update<T>(Partition<T> partition, string key, Func<T, T> change) where T : class =>
        Upsert(partition, key, old => change(old ?? throw new KeyNotFoundException($"{partition.Name} has no {key}.")));

    public async ValueTask Upsert<T>(Partition<T> partition, string key, Func<T?, T> change) where T : class
    {
        var document = await Hold(partition, key);
        if (Entry.Position <= document.StoredAt) return;

        (document.Document, document.ChangedAt) = (change((T?)document.Document), Entry.Position);
    }

    /// <summary>
    /// After a crash a document may be ahead of the entry being projected. So take from another document only what
    /// never changes, or copy it whole.
    /// </summary>
    public async ValueTask<T?> Get<T>(Partition<T> partition, string key) where T : class =>
        (T?)(await Hold(partition, key)).Document;

    /// <summary>The documents between two keys, in order. They too may be ahead of the entry.</summary>
    public async Task<IReadOnlyList<T>> Between<T>(Partition<T> partition, string after, string before) where T : class
    {
        var found = new SortedDictionary<string, T>(StringComparer.Ordinal);
        for (var query = new ViewQuery(After: after, Before: before); ;)
        {
            var page = await Stored(() => store.Page(partition.Name, query));
            foreach (var document in page) found[document.Key] = document.As<T>();
            if (page.Count < query.Limit) break;

            query = query.Past(page[^1].Key);
        }

        foreach (var ((name, key), each) in held)
        {
            var isInside = string.CompareOrdinal(after, key) < 0 && string.CompareOrdinal(key, before) < 0;
            if (name == partition.Name && isInside && each.Document is T document) found[key] = document;
        }

        return [.. found.Values];
    }

    public async Task<IReadOnlyList<ViewDocument>> Write()
    {
        ViewDocument[] documents =
            [.. held.Where(pair => pair.Value.ChangedAt > 0).Select(pair => Encode(pair.Key, pair.Value))];
        if (cursors.Count > 0)
            await store.Write(documents, [.. cursors.Select(pair => new StreamPosition(pair.Key, pair.Value))]);

        held.Clear();
        cursors.Clear();
        return documents;
    }

    static ViewDocument Encode((string Partition, string Key) place, Held held) => new(
        place.Partition,
        place.Key,
        held.ChangedAt,
        JsonSerializer.SerializeToUtf8Bytes(held.Document, held.Document!.GetType(), StoredJson.Options),
        (held.Document as ITagged)?.Tag);

    async ValueTask<Held> Hold<T>(Partition<T> partition, string key) where T : class
    {
        if (held.TryGetValue((partition.Name, key), out var known)) return known;

        var stored = await Fetch(partition.Name, key);
        return held[(partition.Name, key)] = new Held { Document = stored?.As<T>(), StoredAt = stored?.Position ?? 0 };
    }

    ValueTask<ViewDocument?> Fetch(string partition, string key) => Stored(() => store.Get(partition, key));

    static async ValueTask<T> Stored<T>(Func<ValueTask<T>> read)
    {
        try
        {
            return await read();
        }
        catch (Exception exception)
        {
            throw UnavailableException.Storage(exception);
        }
    }

    sealed class Held
    {
        public object? Document { get; set; }

        public long StoredAt { get; init; }

        public long ChangedAt { get; set; }
    }
}
