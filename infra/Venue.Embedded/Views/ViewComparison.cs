namespace Venue.Embedded;

internal static class ViewComparison
{
    /// <summary>The partition and key of each document that only one has, or that differs.</summary>
    public static async Task<List<string>> DifferencesFrom(this SqliteViews one, SqliteViews other)
    {
        var different = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (these, those) in new[] { (one, other), (other, one) })
        {
            await foreach (var (partition, key, _, json, tag) in All(these))
            {
                var twin = await those.Get(partition, key);
                if (twin is null || twin.Tag != tag || !twin.Json.Span.SequenceEqual(json.Span))
                    different.Add($"{partition} {key}");
            }
        }

        return [.. different];
    }

    static async IAsyncEnumerable<ViewDocument> All(SqliteViews views)
    {
        foreach (var partition in await views.Partitions())
        {
            for (var query = new ViewQuery(); await views.Page(partition, query) is [.., var last] page;)
            {
                foreach (var document in page) yield return document;
                query = query.Past(last.Key);
            }
        }
    }
}
