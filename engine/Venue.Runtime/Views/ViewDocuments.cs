using System.Text.Json;

namespace Venue.Runtime;

/// <summary>Reads a stored document, whether it is JSON or one of the <see cref="PackedViews"/>.</summary>
internal static class ViewDocuments
{
    public static T As<T>(this ViewDocument document) => PackedViews.IsPacked(document.Body.Span)
        ? (T)PackedViews.Read(document.Body)
        : JsonSerializer.Deserialize<T>(document.Body.Span, StoredJson.Options)!;

    public static byte[] ToJson(this ViewDocument document) => PackedViews.IsPacked(document.Body.Span)
        ? StoredJson.Quick.Bytes(PackedViews.Read(document.Body)).ToArray()
        : document.Body.ToArray();
}
