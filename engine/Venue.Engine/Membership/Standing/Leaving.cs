namespace Venue.Engine.Membership;

/// <summary>Gives notice of leaving one market, or all. Obligations outlive it.</summary>
/// <param name="On">The first day without access. By default the earliest that each market allows.</param>
[Stored("membership/resign")]
internal sealed record Resign(MemberId Member, Market? Market = null, LocalDate? On = null) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is not { } member)
            return MembershipRefusals.UnknownMember(Member);

        var events = new List<IEvent>();
        foreach (var market in member.Current(Market).Select(access => access.Market))
        {
            var (months, article) = NoticeOf(market);
            var earliest = context.Today.PlusMonths(months);
            var waived = market is not Finance.Market.Triparty
                && register.Waives(Member, ByeLawWaiver.ResignationNotice, context.Today);
            if (waived) earliest = context.Today.PlusDays(1);
            if (On < earliest)
                return new Refusal(
                    "notice-too-short", $"For {market.Word()}, choose {earliest.Iso()} or later.", article, "on");

            events.Add(new ResignationGiven(Member, market, On ?? earliest));
        }

        return events.Count == 0 ? MembershipRefusals.NotIn(Member, Market) : Decision.Of(events);
    }

    /// <summary>The repo and clearing rulebooks name no notice, so they take the exchange's.</summary>
    static (int Months, string Article) NoticeOf(Market market) => market is Finance.Market.Triparty
        ? (3, "MTS ACM Market Rules 6")
        : (1, $"{MembershipRefusals.ByeLaws} 3.06.01");
}

/// <summary>Ends a membership for good (Malta Stock Exchange Bye-laws 3.07.01, 3.07.07, 3.07.10).</summary>
[Stored("membership/revoke-membership")]
internal sealed record RevokeMembership(MemberId Member, string Reason, Market? Market = null)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (!register.Members.TryGetValue(Member, out var member)) return MembershipRefusals.UnknownMember(Member);
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (!member.Current(Market).Any()) return MembershipRefusals.NotIn(Member, Market);

        return Decision.Of(member.Current(Market).Select(access =>
            new MembershipEnded(Member, member.Name, member.Lei, access.Market, StandingStatus.Revoked, Reason)));
    }
}

[Stored("membership/resignation-given")]
internal sealed record ResignationGiven(MemberId Member, Market Market, LocalDate On) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Change(Member, member => member.With(member.In(Market)! with { LeavesOn = On }));
}

[Stored("membership/membership-ended")]
internal sealed record MembershipEnded(
    MemberId Member,
    string Name,
    Lei? Lei,
    Market Market,
    StandingStatus How,
    string Reason) : Event<MemberRegister>, IEndsYearlyCharges
{
    public IEnumerable<string> EndedReferences(StreamId source) => [MarketAccess.Reference(Member, Market)];

    public override void Apply(MemberRegister register) =>
        register.Change(Member, member => member.With(member.In(Market)! with { LeavesOn = null, Ended = How }));
}
