namespace Venue.Runtime;

/// <summary>
/// The ids of a stream's latest commands. They show that a command is new without a look in the journal.
/// </summary>
/// <param name="after">Every command after this position is here.</param>
internal sealed class RecentCommands(long after)
{
    const int Most = 8192;

    readonly Queue<(Guid Id, long Position)> order = [];
    readonly HashSet<Guid> ids = [];

    public void Add(Entry entry)
    {
        if (entry.Id is not { } id || !ids.Add(id)) return;

        order.Enqueue((id, entry.Position));
        if (order.Count <= Most) return;

        (var oldest, after) = order.Dequeue();
        ids.Remove(oldest);
    }

    /// <summary>Whether the command certainly has no entry after a position.</summary>
    public bool RulesOut(Guid command, long position) => position >= after && !ids.Contains(command);
}
