namespace Venue.Runtime;

/// <param name="Next">The last key of the page, if there is more after it.</param>
internal sealed record ViewPage<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>Reads views. Each read first waits for them to show whatever this process has answered.</summary>
internal sealed class ViewReader(Projector projector, ViewGaps gaps)
{
    public async ValueTask<T?> Get<T>(Partition<T> partition, string key) where T : class =>
        await (await Open<T>()).Get(partition.Name, key) is { IsDeleted: false } document ? document.As<T>() : null;

    public ValueTask<ViewPage<T>> Page<T>(Partition<T> partition, ViewQuery query) where T : class =>
        Page([partition], query);

    /// <summary>Several partitions as one. No key may be in two of them.</summary>
    public async ValueTask<ViewPage<T>> Page<T>(IEnumerable<Partition<T>> partitions, ViewQuery query) where T : class
    {
        var (store, found) = (await Open<T>(), new List<ViewDocument>());
        foreach (var partition in partitions)
            found.AddRange(await store.Existing(partition.Name, query with { Limit = query.Limit + 1 }));

        found.Sort((a, b) => (query.Descending ? -1 : 1) * string.CompareOrdinal(a.Key, b.Key));
        var next = found.Count > query.Limit ? found[query.Limit - 1].Key : null;

        return new ViewPage<T>([.. found.Take(query.Limit).Select(document => document.As<T>())], next);
    }

    /// <summary>Every document that a query picks, a page at a time.</summary>
    public async IAsyncEnumerable<T> All<T>(Partition<T> partition, ViewQuery? query = null) where T : class
    {
        string? next = null;
        do
        {
            var page = await Page(partition, (query ?? new ViewQuery()).Past(next));
            foreach (var item in page.Items) yield return item;

            next = page.Next;
        }
        while (next is not null);
    }

    /// <summary>For caches: see <see cref="Projector.VersionOf"/>.</summary>
    public async ValueTask<long> VersionOf<T>(Partition<T> partition) where T : class
    {
        await Open<T>();

        return projector.VersionOf(partition.Name);
    }

    /// <summary>Whether documents of a type may lack what some entries would have given them.</summary>
    public async ValueTask<bool> IsIncomplete<T>()
    {
        await projector.Refresh();

        return await gaps.Touch(typeof(T));
    }

    async ValueTask<IViewStore> Open<T>()
    {
        if (await IsIncomplete<T>()) Completeness.Current?.IsLacking = true;

        return projector.Store;
    }
}

/// <summary>Tells a request whether any view that it read was incomplete.</summary>
internal sealed class Completeness
{
    static readonly AsyncLocal<Completeness?> Watching = new();

    public static Completeness? Current => Watching.Value;

    public bool IsLacking { get; set; }

    public static Completeness Watch() => Watching.Value = new();
}
