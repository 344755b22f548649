namespace Venue.Azure;

/// <summary>
/// A partition that grows with every order or trade. Neighbouring documents share an item, so a batch of commands
/// takes a few writes. The first leaf starts above what was stored before, and any key under that is an item alone.
/// </summary>
internal sealed class LeafViews(Items items, SingleViews singles, string partition)
{
    /// <summary>Then the write fails and is tried later, so that readers do not wait for it without end.</summary>
    const int MostRacesLost = 30;

    readonly LeafChain leaves = new(items, partition);

    /// <param name="gate">Limits the requests that are under way at once.</param>
    public async Task Write(IEnumerable<ViewDocument> documents, Gate gate)
    {
        var start = await gate.Pass(async () => await leaves.Start() ?? await leaves.Begin(await AboveSingles()));
        var isSingle = documents.ToLookup(document => IsUnder(document.Key, start));

        await Task.WhenAll(
        [
            .. isSingle[true].Select(document => gate.Pass(() => singles.Store(document))),
            Store([.. isSingle[false].OrderBy(document => document.Key, StringComparer.Ordinal)], gate),
        ]);
    }

    public async Task<ViewDocument?> Get(string key) => await leaves.Start() is { } start && !IsUnder(key, start)
        ? (await leaves.Find(key)).Documents().Find(document => document.Key == key)
        : await singles.Get(partition, key);

    public async Task<List<ViewDocument>> Page(ViewQuery query)
    {
        if (await leaves.Start() is not { } start) return await singles.Page(partition, query);

        var found = query.Descending ? await FromLeaves(query, start) : await FromSingles(query, start);
        if (found.Count == query.Limit) return found;

        var rest = query with { Limit = query.Limit - found.Count };
        return [.. found, .. query.Descending ? await FromSingles(rest, start) : await FromLeaves(rest, start)];
    }

    static bool IsUnder(string key, string bound) => string.CompareOrdinal(key, bound) < 0;

    static bool Picks(ViewQuery query, ViewDocument document) =>
        (query.After is null || IsUnder(query.After, document.Key))
        && (query.Before is null || IsUnder(document.Key, query.Before))
        && (query.Tag is null || query.Tag == document.Tag);

    /// <summary>A key just above the last that is an item alone. A space sorts before all other text.</summary>
    async Task<string> AboveSingles() =>
        await singles.Page(partition, new(Limit: 1, Descending: true)) is [var last] ? last.Key + ' ' : "";

    /// <summary>Fills the middle document's leaf, and then works on either side of it at once.</summary>
    async Task Store(List<ViewDocument> documents, Gate gate, int racesLost = 0)
    {
        if (documents.Count == 0) return;
        if (racesLost > MostRacesLost) throw new TimeoutException($"Other writers keep changing {partition}.");

        // A random wait, so that the writers do not collide again.
        if (racesLost > 0) await Task.Delay(Random.Shared.Next(10 * racesLost));

        // In one pass, since a leaf that waited between its read and its write would often have changed.
        var (places, isStored) = await gate.Pass(async () =>
        {
            var leaf = await leaves.Find(documents[documents.Count / 2].Key);
            var places = documents.ToLookup(document => leaf.Place(document.Key));

            return (places, await TryAdd(leaf, [.. places[0]]));
        });

        await Task.WhenAll(
            Store([.. places[-1]], gate),
            Store(isStored ? [] : [.. places[0]], gate, racesLost + 1),
            Store([.. places[1]], gate));
    }

    async Task<bool> TryAdd(LeafItem leaf, List<ViewDocument> added)
    {
        var held = new SortedDictionary<string, ViewDocument>(StringComparer.Ordinal);
        foreach (var document in leaf.Documents()) held[document.Key] = document;

        var isChanged = false;
        foreach (var document in added.Where(it => !(held.GetValueOrDefault(it.Key)?.Position >= it.Position)))
            (held[document.Key], isChanged) = (document, true);

        return !isChanged || await leaves.TryFill(leaf, [.. held.Values]);
    }

    async Task<List<ViewDocument>> FromSingles(ViewQuery query, string start)
    {
        var before = IsUnder(query.Before ?? start, start) ? query.Before : start;

        return IsUnder(query.After ?? "", start) ? await singles.Page(partition, query with { Before = before }) : [];
    }

    async Task<List<ViewDocument>> FromLeaves(ViewQuery query, string start)
    {
        var least = query.After is { } after && IsUnder(start, after) ? (await leaves.Find(after)).Key : start;

        return await leaves.Walk(least, query)
            .SelectMany(leaf => query.Descending ? Enumerable.Reverse(leaf.Documents()) : leaf.Documents())
            .Where(document => Picks(query, document))
            .Take(query.Limit)
            .ToListAsync();
    }
}
