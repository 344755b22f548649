using Venue.Engine.Membership;

namespace Venue.Engine.Triparty;

/// <summary>How a collateral provider stands to a bid that it is eligible for.</summary>
internal enum Credit
{
    Tradable,

    /// <summary>An ECL on either side.</summary>
    Blocked,

    /// <summary>An NCL on either side, which also hides the cash provider's name (22.2.b).</summary>
    Anonymous,
}

/// <summary>Who may deal with whom. Live bids and quotes follow each change at once.</summary>
internal static class Eligibility
{
    public static IEnumerable<Due> Agenda(TripartyMarket market) => market.EligibilityChanged
        ? [Due.AtOnce(_ => Decision.Of([.. Revise(market), new EligibilityApplied()]))]
        : [];

    /// <summary>Collateral providers that share the bid's agent and have a master agreement with its firm.</summary>
    public static Dictionary<MemberId, Credit> AudienceOf(TripartyMarket market, Bid bid) => market
        .Participants.Values
        .Where(other => other.MayTrade
            && other.Member != bid.Provider
            && other.Terms.Provides.Contains(Provider.Collateral)
            && other.Uses(bid.Terms.Agent)
            && other.HasAgreementWith(market.Participants[bid.Provider]))
        .OrderBy(other => other.Member.Code, StringComparer.Ordinal)
        .ToDictionary(other => other.Member, other => Between(market, bid.Provider, other.Member));

    public static Refusal? CheckTrader(TripartyMarket market, MemberId member, UserId? user) =>
        Standing.Check(market.Participants.GetValueOrDefault(member), member, Market.Triparty, user);

    public static Refusal? CheckCashProvider(TripartyMarket market, MemberId member, string agent, UserId? user = null)
    {
        if (CheckTrader(market, member, user) is { } refusal) return refusal;

        var firm = market.Participants[member];
        if (!firm.Terms.Provides.Contains(Provider.Cash))
        {
            return Refusal.Forbidden(
                "not-a-cash-provider", "Only a cash provider can bid.", TripartyRefusals.Article("3, 13.2"));
        }

        return firm.Uses(agent)
            ? null
            : new Refusal(
                "no-agreement-with-agent",
                "Your firm has no settlement agreement with this agent.",
                TripartyRefusals.Article("4.2.a"),
                "agent");
    }

    static bool Uses(this Standing firm, string agent) => firm.Terms.Agents.Contains(new(agent));

    static Credit Between(TripartyMarket market, MemberId one, MemberId other)
    {
        bool Has(CreditFlagKind kind) =>
            market.Flags.Contains(new(one, other, kind)) || market.Flags.Contains(new(other, one, kind));

        return Has(CreditFlagKind.Ncl) ? Credit.Anonymous
            : Has(CreditFlagKind.Ecl) ? Credit.Blocked
            : Credit.Tradable;
    }

    static IEnumerable<IEvent> Revise(TripartyMarket market)
    {
        foreach (var bid in market.Bids.InOrder().Where(bid => bid.Status is BidStatus.Open))
        {
            if (CheckCashProvider(market, bid.Provider, bid.Terms.Agent) is not null
                || market.Participants[bid.Provider].IsBlocked)
            {
                yield return new BidCancelled(bid.Id, "The cash provider may no longer trade.");
                continue;
            }

            if (bid.Phase is AuctionPhase.CashEntry) continue;

            var audience = AudienceOf(market, bid);
            if (!audience.SequenceEqual(bid.Audience)) yield return new AudienceSet(bid.Id, audience);

            foreach (var quote in bid.Quotes.Where(quote => quote.Status is QuoteStatus.Open))
            {
                if (audience.GetValueOrDefault(quote.Provider, Credit.Blocked) is not Credit.Tradable)
                    yield return new QuoteEnded(bid.Id, quote.Id, QuoteStatus.Cancelled);
            }
        }
    }
}

[Stored("triparty/audience-set")]
internal sealed record AudienceSet(string BidId, IReadOnlyDictionary<MemberId, Credit> Audience) : BidEvent(BidId)
{
    public override Bid Change(Bid bid) => bid with { Audience = Audience };
}

[Stored("triparty/eligibility-applied")]
internal sealed record EligibilityApplied : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.EligibilityChanged = false;
}
