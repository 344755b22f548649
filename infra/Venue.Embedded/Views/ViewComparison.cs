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
            var twins = Edition.Of(those, await EditionOf(those));
            await foreach (var it in All(these))
            {
                if (await twins.Get(it.Partition, it.Key) is not { } twin || !AreAlike(it, twin))
                    different.Add($"{it.Partition} {it.Key}");
            }
        }

        return [.. different];
    }

    static async Task<int> EditionOf(IViewStore views) => (await Manifest.Read(views))?.Current ?? 0;

    static bool AreAlike(ViewDocument one, ViewDocument other) =>
        one.Tag == other.Tag && (one.Body.Span.SequenceEqual(other.Body.Span) || HaveEqualValues(one, other));

    /// <summary>The journal gives 0.00 back as 0, so a sum that was 5.00 may be rebuilt as 5.</summary>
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
        var edition = await EditionOf(views);
        foreach (var partition in await views.Partitions())
        {
            if (partition is Manifest.Partition || Edition.NumberIn(partition) != edition) continue;

            for (var query = new ViewQuery(); await views.Page(partition, query) is [.., var last] page;)
            {
                foreach (var document in page) yield return document with { Partition = Edition.Plain(partition) };
                query = query.Past(last.Key);
            }
        }
    }
}
