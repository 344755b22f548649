using System.Text.Json;

namespace Venue.Runtime;

/// <summary>Reads a stored document, whether it is JSON or one of the <see cref="PackedViews"/>.</summary>
internal static class ViewDocuments
{
    public static T As<T>(this ViewDocument document) => PackedViews.IsPacked(document.Body.Span)
        ? (T)PackedViews.Read(document.Body)
        : JsonSerializer.Deserialize<T>(document.Body.Span, StoredJson.Options)!;

    /// <summary>A page without the deleted documents, and no shorter for that.</summary>
    public static async ValueTask<List<ViewDocument>> Existing(this IViewStore store, string partition, ViewQuery query)
    {
        var (found, wanted) = (new List<ViewDocument>(), query.Limit);
        while (true)
        {
            var page = await store.Page(partition, query);
            found.AddRange(page.Where(document => !document.IsDeleted).Take(wanted - found.Count));
            if (found.Count == wanted || page.Count < query.Limit) return found;

            query = query.Past(page[^1].Key) with { Limit = ViewQuery.Largest };
        }
    }

    public static byte[] ToJson(this ViewDocument document) => !document.IsDeleted && PackedViews.IsPacked(document.Body.Span)
        ? StoredJson.Bytes(PackedViews.Read(document.Body))
        : document.Body.ToArray();
}
