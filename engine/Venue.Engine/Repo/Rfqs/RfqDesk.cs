using Venue.Engine.Membership;

namespace Venue.Engine.Repo;

/// <summary>The open requests for quote (4.2.2). What they agree goes on to the books' stream as trades.</summary>
[Stream("repo-rfqs", SnapshotVersion = 2)]
internal sealed class RfqDesk : IAgenda
{
    public static StreamId<RfqDesk> Stream => StreamId<RfqDesk>.Only;

    public RepoDirectory Directory { get; init; } = new();

    public Dictionary<string, Rfq> Rfqs { get; init; } = [];

    public IEnumerable<Due> Agenda() =>
        Rfqs.Values.Select(rfq => new Due(rfq.Expires, _ => new RfqEnded(rfq with { Status = RfqStatus.Expired })));
}

[Stored("repo/copy-directory")]
internal sealed record CopyDirectory(IEvent Change) : ICommand<RfqDesk>
{
    public Decision Decide(RfqDesk desk, Context context) => new DirectoryCopied(Change);
}

[Stored("repo/directory-copied")]
internal sealed record DirectoryCopied(IEvent Change) : Event<RfqDesk>
{
    public override void Apply(RfqDesk desk) => ((DirectoryEvent)Change).Change(desk.Directory);
}

/// <summary>A suspended or blocked member's requests are cancelled, and its quotes withdrawn.</summary>
[Stored("repo/note-rfq-standing")]
internal sealed record NoteRfqStanding(Standing Standing) : ICommand<RfqDesk>
{
    public Decision Decide(RfqDesk desk, Context context)
    {
        var events = new List<IEvent> { new RfqStandingNoted(Standing) };
        foreach (var rfq in desk.Rfqs.InOrder().Where(_ => !Standing.MayTrade))
        {
            if (rfq.Requester == Standing.Member) events.Add(new RfqEnded(rfq with { Status = RfqStatus.Cancelled }));
            else if (rfq.With(Standing.Member) is { } talk) events.Add(new RfqDeclined(rfq.After(talk.Declined())));
        }

        return Decision.Of(events);
    }
}

[Stored("repo/rfq-standing-noted")]
internal sealed record RfqStandingNoted(Standing Standing) : Event<RfqDesk>, ITakesStanding
{
    public override void Apply(RfqDesk desk) => desk.Directory.Members[Standing.Member] = Standing;
}
