namespace Venue.Azure;

/// <summary>
/// A partition that grows with every order or trade. Neighbouring documents share an item, so a batch of commands
/// takes a few writes. Keys under the first leaf's are an item each: those are what was stored before it had leaves.
/// </summary>
internal sealed class LeafViews(Items items, SingleViews singles, string partition)
{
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

    async Task<string> AboveSingles() =>
        await singles.Page(partition, new(Limit: 1, Descending: true)) is [var last] ? last.Key + ' ' : "";

    /// <summary>Finds the middle document's leaf, and works on that and on either side of it at once.</summary>
    async Task Store(List<ViewDocument> documents, Gate gate, int racesLost = 0)
    {
        if (documents.Count == 0) return;

        var leaf = await gate.Pass(() => leaves.Find(documents[documents.Count / 2].Key));
        var places = documents.ToLookup(document => leaf.Place(document.Key));

        await Task.WhenAll(Store([.. places[-1]], gate), Add([.. places[0]]), Store([.. places[1]], gate));

        async Task Add(List<ViewDocument> added)
        {
            if (await gate.Pass(() => TryAdd(leaf, added))) return;

            // A random wait, so that the writers do not collide again.
            await Task.Delay(Random.Shared.Next(10 * Math.Min(racesLost + 1, 10)));
            await Store(added, gate, racesLost + 1);
        }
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
