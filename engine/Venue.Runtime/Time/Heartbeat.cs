using System.Text.Json;

namespace Venue.Runtime;

/// <summary>The last time at which some process was running the venue.</summary>
/// <param name="Confirmed">The last time that the operator said the clock was right, by that clock.</param>
internal sealed record Heartbeat(Instant Seen, Instant? Confirmed = null)
{
    const string Name = "heartbeat";

    public static async Task<Heartbeat?> Read(IDocuments documents) => await documents.Get(Name) is { } json
        ? JsonSerializer.Deserialize<Heartbeat>(json, StoredJson.Options)
        : null;

    public Task Write(IDocuments documents) =>
        documents.Put(Name, JsonSerializer.SerializeToUtf8Bytes(this, StoredJson.Options));
}
