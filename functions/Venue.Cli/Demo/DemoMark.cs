using System.Text.Json;

namespace Venue.Cli.Demo;

/// <summary>Marks stored data as a demo's, and keeps its clock between runs.</summary>
/// <param name="Time">None until the demo is wholly set up.</param>
internal sealed record DemoMark(Instant? Time = null)
{
    const string Name = "demo";

    public static async Task<DemoMark?> Read(Backend backend) =>
        await backend.Documents.Get(Name) is { } json
            ? JsonSerializer.Deserialize<DemoMark>(json, StoredJson.Options)
            : null;

    public Task Write(Backend backend) =>
        backend.Documents.Put(Name, JsonSerializer.SerializeToUtf8Bytes(this, StoredJson.Options));
}
