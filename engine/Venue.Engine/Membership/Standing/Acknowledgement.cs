namespace Venue.Engine.Membership;

/// <summary>
/// The event with which a market's stream takes a standing. From its first, the register waits for that stream before
/// it shows a suspension as in force.
/// </summary>
internal interface ITakesStanding
{
    Standing Standing { get; }
}

[Stored("membership/acknowledge-standing")]
internal sealed record AcknowledgeStanding(StreamId By, MemberId Member, Market Market, long Version)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context) =>
        new StandingAcknowledged(By, Member, Market, Version);
}

[Stored("membership/standing-acknowledged")]
internal sealed record StandingAcknowledged(StreamId By, MemberId Member, Market Market, long Version)
    : Event<MemberRegister>
{
    public override void Apply(MemberRegister register)
    {
        var (standing, awaited) = register.Published[Publication.Key(Member, Market)];

        if (Version >= standing.Version) awaited.Remove(By);
        if (By.Kind == NoteBook.Kind) return;

        if (Version < standing.Version) awaited.Add(By);
        if (!register.Listeners.TryGetValue(By, out var markets)) register.Listeners[By] = markets = [];
        markets.Add(Market);
    }
}
