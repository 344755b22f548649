using Venue.Engine.Membership;

namespace Venue.Engine.Repo;

/// <summary>
/// A suspended member's orders leave the books, and none of its pending matches becomes a trade (4.3.3).
/// </summary>
internal static class Suspension
{
    public static IEnumerable<IEvent> Of(RepoDesk desk, MemberId member) =>
    [
        .. OrderEnded.Cancel(desk, order => order.Member == member, "The member was suspended."),
        .. desk.Trades.InOrder()
            .Where(trade => trade.Status is RepoStatus.Matched && trade.HasParty(member))
            .Select(trade => TradeVoided.Of(trade, "A party was suspended before it was executed.")),
    ];
}

[Stored("repo/note-standing")]
internal sealed record NoteRepoStanding(Standing Standing) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context) =>
        Decision.Of(
        [
            new RepoStandingNoted(Standing),
            .. Standing.IsActive
                ? OrderEnded.Cancel(desk, order => Standing.BarredUsers.Contains(order.User), "Its trader may no longer trade.")
                : Suspension.Of(desk, Standing.Member),
        ]);
}

[Stored("repo/standing-noted")]
internal sealed record RepoStandingNoted(Standing Standing) : Event<RepoDesk>, ITakesStanding
{
    public override void Apply(RepoDesk desk) => desk.Directory.Members[Standing.Member] = Standing;
}

/// <summary>Shuts out a member that overloads the book (9.1).</summary>
/// <param name="Until">By default, the end of the day. A time that has passed lifts it.</param>
[Stored("repo/bar-member")]
internal sealed record BarMember(MemberId Member, string Reason, Instant? Until) : ICommand<RepoDesk>
{
    public Decision Decide(RepoDesk desk, Context context)
    {
        if (!desk.Directory.Members.ContainsKey(Member)) return RepoRefusals.UnknownMember(Member, "member");
        if (Text.Required(Reason, "reason") is { } refusal) return refusal;

        var until = Until ?? VenueTime.StartOf(context.Today.PlusDays(1));
        return Decision.Of(
            [new MemberBarred(Member, Reason, until), .. until > context.Now ? Suspension.Of(desk, Member) : []]);
    }
}

[Stored("repo/member-barred")]
internal sealed record MemberBarred(MemberId Member, string Reason, Instant Until) : DirectoryEvent
{
    public override void Change(RepoDirectory directory) => directory.Barred[Member] = Until;
}
