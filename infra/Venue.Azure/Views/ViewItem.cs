using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Venue.Azure;

/// <summary>A view document as Cosmos DB holds it.</summary>
/// <param name="Json">As text, because Cosmos DB would round its long numbers.</param>
/// <param name="Blob">Where the JSON is instead, if it is too large for an item.</param>
internal sealed record ViewItem(
    string Id,
    string Partition,
    string Key,
    long Position,
    string? Tag,
    string? Json,
    string? Blob = null,
    [property: JsonPropertyName("_etag")] string? ETag = null)
{
    /// <summary>An id may not hold <c>/ \ # ?</c>, and a key may hold anything.</summary>
    public static string IdOf(string key) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16);
}
