namespace Venue.Engine.Repo;

/// <summary>The securities of one segment from which the seller chooses in a general collateral trade.</summary>
internal sealed record GcPool(
    string Id, string Name, string Segment, Currency Currency, IReadOnlyList<Isin> Securities);

[Stored("repo/set-pool")]
internal sealed record SetPool(GcPool Pool) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        if ((Text.Code(Pool.Id, "id") ?? Text.Required(Pool.Name, "name")) is { } refusal) return refusal;
        if (desk.Directory.Pools.TryGetValue(Pool.Id, out var old)
            && (old.Segment, old.Currency) != (Pool.Segment, Pool.Currency))
            return Bad("A pool keeps its segment and currency.");

        foreach (var isin in Pool.Securities)
        {
            if (!desk.Directory.Securities.TryGetValue(isin, out var security))
                return RepoRefusals.UnknownSecurity(isin, "securities");
            if (security.Segment != Pool.Segment || security.Currency != Pool.Currency)
                return Bad($"{security.Name} is not of the pool's segment and currency.");
        }

        return Pool.Securities.Count > 0 ? new PoolSet(Pool) : Bad("A pool needs at least one security.");
    }

    static Refusal Bad(string message) => new("bad-pool", message, Field: "securities");
}

[Stored("repo/pool-set")]
internal sealed record PoolSet(GcPool Pool) : DirectoryEvent
{
    public override void Change(RepoDirectory directory) => directory.Pools[Pool.Id] = Pool;
}
