namespace Venue.Runtime;

/// <summary>
/// Keeps the views in step with the projections. When one is new, changed or mended, a whole new edition is built beside
/// the one in use, and takes its place once it has caught up. Projections share documents, so none is rebuilt alone.
/// </summary>
internal sealed class Editions(Backend backend, IClock clock, RuntimeOptions options) : IDisposable
{
    /// <summary>How long a process may go on with a manifest that another may have changed.</summary>
    static readonly Duration Fresh = Duration.FromSeconds(5);

    /// <summary>By then every process has left the old edition.</summary>
    static readonly Duration Grace = Duration.FromMinutes(1);

    readonly Dictionary<string, int> versions = options.Projections.ToDictionary(NameOf, each => each.Version);
    readonly SemaphoreSlim turn = new(1);
    volatile Known? known;

    /// <summary>Whether <see cref="Load"/> has anything to do.</summary>
    public bool IsStale => known is not { } it
        || (backend.Shared && clock.GetCurrentInstant() - it.At is var age && (age > Fresh || age < -Fresh));

    /// <summary>The edition in use. It is the same object for as long as that is.</summary>
    public IViewStore Store => known!.Store;

    public Manifest Manifest => known!.Manifest;

    /// <summary>The areas whose projections did not build the edition in use from its start.</summary>
    public IReadOnlySet<string> Outdated => known!.Outdated;

    public static string NameOf(IProjection projection) =>
        $"{Parts.AreaOf(projection.GetType())}.{projection.GetType().Name}";

    public static string AreaIn(string projection) => projection.Split('.')[0];

    public Task Load(bool again = false) => again || IsStale ? Change(manifest => null) : Task.CompletedTask;

    /// <summary>Begins a new edition, giving up any that is half built.</summary>
    public Task StartAnother() => Change(manifest => manifest.Building(versions));

    /// <summary>For views that are not the journal's own, of which nothing may be read again.</summary>
    public Task StartFromNothing() => Change(manifest =>
        manifest.Building(versions) is var it ? it with { Current = it.Next!.Value, Versions = [] } : null);

    /// <summary>Builds the next edition, if there is one, and puts it in use. It goes on from wherever it was left.</summary>
    /// <param name="live">The projector of the edition in use.</param>
    public async Task Build(Projector live, CancellationToken stopping)
    {
        await Load();
        if (Manifest is { Next: { } next } building && !Manifest.Differences(building.Wanted, versions).Any())
        {
            var edition = Edition.Of(backend.Views, next);
            using var beside = next == building.Current ? null : live.For(edition, stopping);

            // The second pass takes what was traded during the first, so that readers hardly wait at the switch.
            for (var pass = 0; pass < 2; pass++) await (beside ?? live).CatchUpWithJournal();

            var now = clock.GetCurrentInstant();
            await Change(it => it.Next == next ? new Manifest(it.Step, next, versions, null, versions, now) : null);
            await live.Refresh();
        }

        if (Manifest is { Switched: { } at } && (!backend.Shared || clock.GetCurrentInstant() - at > Grace))
            await DropOld(live);
    }

    public void Dispose() => turn.Dispose();

    async Task DropOld(Projector live)
    {
        // A process that died before it heard of the switch wrote its last entries to the old edition only.
        if (backend.Shared) await live.CatchUpWithJournal();

        var current = Manifest.Current;
        if (current > 0) await backend.Views.Drop(name => name != Manifest.Partition && Edition.NumberIn(name) < current);

        await Change(it => it.Current == current ? it with { Switched = null } : null);
    }

    /// <param name="change">Gives the manifest to store, or none to leave it.</param>
    async Task Change(Func<Manifest, Manifest?> change)
    {
        await turn.WaitAsync();
        try
        {
            var manifest = await Manifest.Read(backend.Views) ?? await (await First()).Write(backend.Views);

            // Only at a start, so that two versions that overlap do not take turns for ever.
            if (known is null && Manifest.Differences(manifest.Wanted, versions).Any())
                manifest = await manifest.Building(versions).Write(backend.Views);
            if (change(manifest) is { } changed) manifest = await changed.Write(backend.Views);

            var store = known?.Manifest.Current == manifest.Current ? Store : Edition.Of(backend.Views, manifest.Current);
            var outdated = Manifest.Differences(manifest.Versions, versions).Select(AreaIn).ToHashSet();
            known = new Known(manifest, store, outdated, clock.GetCurrentInstant());
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>With no manifest, the views are those of a new venue, or have been deleted, or are 0.5.0's.</summary>
    async Task<Manifest> First()
    {
        var streams = await backend.Journal.Streams();
        if (streams.Count == 0) return new Manifest(0, 0, versions, Next: null, versions);

        foreach (var (stream, _) in streams)
        {
            if (await backend.Views.Cursor(stream) > 0) return new Manifest(0, 0, [], Next: 1, versions);
        }

        return new Manifest(0, 0, [], Next: 0, versions);
    }

    sealed record Known(Manifest Manifest, IViewStore Store, IReadOnlySet<string> Outdated, Instant At);
}
