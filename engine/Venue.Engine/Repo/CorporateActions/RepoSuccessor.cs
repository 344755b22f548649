namespace Venue.Engine.Repo;

/// <summary>
/// The new ISIN takes the old one's place for new trades. A running one keeps the ISIN under which it was struck, and
/// settlement delivers the new.
/// </summary>
[Stored("repo/note-successor")]
internal sealed record NoteRepoSuccessor(Isin Old, Isin New) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context) => desk.Directory.Securities.ContainsKey(Old)
        ? Decision.Of(
        [
            new RepoSuccessorNoted(Old, New),
            .. OrderEnded.Cancel(desk, order => order.Terms.Security == Old, $"{New} has replaced {Old}."),
        ])
        : Decision.Nothing;
}

[Stored("repo/successor-noted")]
internal sealed record RepoSuccessorNoted(Isin Old, Isin New) : DirectoryEvent
{
    public override void Change(RepoDirectory directory)
    {
        var old = directory.Securities[Old];
        var next = directory.Securities.GetValueOrDefault(New) ?? old with { Isin = New };

        directory.Successors[Old] = New;
        directory.Securities[New] = next with { Price = next.Price ?? old.Price };
        if (directory.Listed.Contains(Old)) directory.Listed.Add(New);

        foreach (var pool in directory.Pools.Values.Where(pool => pool.Securities.Contains(Old)).ToList())
        {
            var securities = pool.Securities.Select(isin => isin == Old ? New : isin).Distinct();
            directory.Pools[pool.Id] = pool with { Securities = [.. securities] };
        }
    }
}
