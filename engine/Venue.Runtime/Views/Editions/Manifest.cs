using System.Text.Json;

namespace Venue.Runtime;

/// <summary>Which <see cref="Edition"/> of the views is read, and which is being built. It is stored with them.</summary>
/// <param name="Step">Counts its changes. Of two processes that make the same step, the first stands.</param>
/// <param name="Versions">Of each projection that built the current edition from its start.</param>
/// <param name="Next">It takes the current one's place once it has caught up with the journal.</param>
/// <param name="Wanted">The versions with which the next, or else the current, is built.</param>
/// <param name="Switched">When the current one came into use, until the older ones have been deleted.</param>
internal sealed record Manifest(
    long Step,
    int Current,
    Dictionary<string, int> Versions,
    int? Next,
    Dictionary<string, int> Wanted,
    Instant? Switched = null)
{
    /// <summary>It belongs to no edition.</summary>
    public const string Partition = "$manifest";

    public static async Task<Manifest?> Read(IViewStore store) => (await store.Get(Partition, "views"))?.As<Manifest>();

    /// <summary>The projections that are in one and not the other, or have another version there.</summary>
    public static IEnumerable<string> Differences(Dictionary<string, int> one, Dictionary<string, int> other) =>
        one.Except(other).Concat(other.Except(one)).Select(projection => projection.Key);

    public Manifest Building(Dictionary<string, int> wanted) => this with { Next = (Next ?? Current) + 1, Wanted = wanted };

    /// <summary>Stores it as the next step. Returns what is stored then, which may be another process's.</summary>
    public async Task<Manifest> Write(IViewStore store)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(this with { Step = Step + 1 }, StoredJson.Options);
        await store.Write([new ViewDocument(Partition, "views", Step + 1, json)], cursors: []);

        return (await Read(store))!;
    }
}
