using System.Collections;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Venue.Api.Tests.Simulation;

/// <summary>What lived through the faults must equal what the journal alone gives.</summary>
static class Rebuilding
{
    static readonly JsonSerializerOptions Options = new(StoredJson.Options) { Converters = { new SortedSets() } };

    /// <summary>The live states have come through snapshots, and rules that change them directly.</summary>
    public static async Task<List<string>> States(History history, World world)
    {
        var (findings, live) = (new List<string>(), world.Nodes.First().Exchange.Streams);
        foreach (var (id, (_, rebuilt)) in history)
        {
            var (held, replayed) = (await live[id].Read<IStreamState, JsonElement>(AsJson), AsJson(rebuilt));

            findings.AddRange(
                from part in replayed.EnumerateObject()
                let other = held.TryGetProperty(part.Name, out var found) ? found : (JsonElement?)null
                where other is null || !JsonElement.DeepEquals(part.Value, other.Value)
                select $"State differs: '{part.Name}' of {id}\n  live    {other}\n  rebuilt {part.Value}");
        }

        return findings;
    }

    public static async Task<List<string>> Views(History history, World world)
    {
        var rebuilt = new MemoryViews();
        var backend = new Backend(world.Journal, world.Documents, rebuilt);
        using var any = new Projector(backend, editions: null, world.Log, new RuntimeOptions());
        using var projector = any.For(rebuilt, CancellationToken.None);
        foreach (var (id, (entries, _)) in history) projector.Notice(id, entries);
        await projector.CatchUp();

        var (live, expected) = (Texts(world.Views, (await Manifest.Read(world.Views))!.Current), Texts(rebuilt, 0));
        return
        [
            .. from place in expected.Keys.Union(live.Keys)
               let pair = (Live: live.GetValueOrDefault(place), Rebuilt: expected.GetValueOrDefault(place))
               where pair.Live != pair.Rebuilt
               select $"View differs: {place}\n  live    {pair.Live}\n  rebuilt {pair.Rebuilt}",
        ];
    }

    static JsonElement AsJson(IStreamState state) =>
        JsonSerializer.SerializeToElement(state, state.GetType(), Options);

    static Dictionary<string, string> Texts(IAllViews views, int edition) => views.All
        .Where(it => it.Partition is not Manifest.Partition && Edition.NumberIn(it.Partition) == edition)
        .ToDictionary(
            it => $"{Edition.Plain(it.Partition)} {it.Key}", it => $"{it.Tag} {Encoding.UTF8.GetString(it.ToJson())}");

    /// <summary>A set's order means nothing, and changes when it passes through a snapshot.</summary>
    sealed class SortedSets : JsonConverter<IEnumerable>
    {
        public override bool CanConvert(Type type) => type.Name.EndsWith("HashSet`1", StringComparison.Ordinal);

        public override IEnumerable Read(
            ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(
            Utf8JsonWriter writer, IEnumerable set, JsonSerializerOptions options)
        {
            var items = set.Cast<object>().Select(item => JsonSerializer.Serialize(item, options));

            JsonSerializer.Serialize(writer, items.Order(StringComparer.Ordinal).ToArray());
        }
    }
}
