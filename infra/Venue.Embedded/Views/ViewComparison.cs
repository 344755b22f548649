using System.Text.Json;

namespace Venue.Embedded;

internal static class ViewComparison
{
    /// <summary>The partition and key of each document that only one has, or that differs.</summary>
    public static async Task<List<string>> DifferencesFrom(this SqliteViews one, SqliteViews other)
    {
        var different = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (these, those) in new[] { (one, other), (other, one) })
        {
            await foreach (var it in All(these))
            {
                if (await those.Get(it.Partition, it.Key) is not { } twin || !AreAlike(it, twin))
                    different.Add($"{it.Partition} {it.Key}");
            }
        }

        return [.. different];
    }

    static bool AreAlike(ViewDocument one, ViewDocument other) =>
        one.Tag == other.Tag && (one.Body.Span.SequenceEqual(other.Body.Span) || HaveEqualValues(one, other));

    /// <summary>
    /// An earlier version kept as JSON what is packed now. And the journal gives 0.00 back as 0, so a sum that was
    /// 5.00 may be rebuilt as 5.
    /// </summary>
    static bool HaveEqualValues(ViewDocument one, ViewDocument other)
    {
        try
        {
            return JsonElement.DeepEquals(JsonElement.Parse(one.ToJson()), JsonElement.Parse(other.ToJson()));
        }
        catch (JsonException)
        {
            return false;
        }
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
