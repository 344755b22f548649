namespace Venue.Engine.Membership;

/// <summary>
/// A pledge can fall short when prices fall or the least amount rises. The bye-laws give no time for making that good,
/// so it is the time that they give after a payout (Malta Stock Exchange Bye-laws 3.04.08).
/// </summary>
internal static class Shortfalls
{
    public static IEnumerable<IEvent> Review(
        this MemberRegister register, MemberId member, Contribution pledge, decimal least, LocalDate today)
    {
        if (!register.Members[member].MustPledge() || register.Insolvent.Contains(member)) return [];

        return pledge switch
        {
            { ReplenishBy: null } when pledge.Value < least =>
                [new PledgeFellShort(member, least - pledge.Value, today.PlusDays(DrawOnFund.DaysToReplenish))],
            { ReplenishBy: not null, Drawn: 0 } when pledge.Value >= least => [new PledgeRecovered(member)],
            _ => [],
        };
    }
}

[Stored("membership/pledge-fell-short")]
internal sealed record PledgeFellShort(MemberId Member, decimal Shortfall, LocalDate ReplenishBy)
    : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Fund[Member] = register.Fund[Member] with { ReplenishBy = ReplenishBy };
}

[Stored("membership/pledge-recovered")]
internal sealed record PledgeRecovered(MemberId Member) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Fund[Member] = register.Fund[Member] with { ReplenishBy = null };
}
