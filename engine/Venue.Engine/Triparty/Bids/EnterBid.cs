namespace Venue.Engine.Triparty;

/// <summary>A cash provider bids in the auction that is in cash entry (13.2).</summary>
/// <param name="Auction">Needed only if two are in cash entry at once. By default, the first that runs.</param>
[Stored("triparty/enter-bid")]
internal sealed record EnterBid(
    RepoTerms Terms, decimal Amount, decimal? PreferredRate, string Salt, string? Auction = null)
    : ICommand<TripartyMarket>
{
    const int MostBids = 1000;

    public Decision Decide(TripartyMarket market, Context context)
    {
        var member = context.Actor!.Member!.Value;
        var auction = market.AuctionsOn(context.Today)
            .Where(each => each.PhaseAt(context.Now) is AuctionPhase.CashEntry && (Auction ?? each.Id) == each.Id)
            .MinBy(each => each.SuspendedAt is not null);

        if (CheckTerms(market, context.Today) is { } refusal) return refusal;
        if (Eligibility.CheckCashProvider(market, member, Terms.Agent, context.Actor.User) is { } barred)
            return barred;
        if (auction is null) return OutsideCashEntry(market, context.Now);
        if (market.CheckRunning(auction) is { } held) return held;

        var minimum = Minimum.On(market, Terms.Currency, context.Today)!.Value;
        if (Amount < minimum) return TripartyRefusals.BelowMinimum(minimum, Terms.Currency);
        if (market.Bids.Values.Count(bid => bid.Provider == member && bid.Auction == auction.Id) >= MostBids)
            return Refusal.Conflict("too-many-bids", $"A firm enters at most {MostBids:N0} bids in one auction.");

        return new BidEntered(new Bid(
            Reference.New(Bid.Prefix, context.Now, Salt),
            auction.Id,
            member,
            context.Now,
            Terms,
            Amount,
            PreferredRate,
            minimum,
            Audience: new Dictionary<MemberId, Credit>(),
            Quotes: []));
    }

    static Refusal OutsideCashEntry(TripartyMarket market, Instant now)
    {
        var next = market.ComingAuctions(now).FirstOrDefault(auction => auction.CashEntry > now);
        var when = next is null ? "" : $" The next begins at {next.CashEntry.InWords()}.";

        return Refusal.Conflict(
            "wrong-phase", $"Bids are taken only in a cash entry phase.{when}", TripartyRefusals.Article("13.2"));
    }

    Refusal? CheckTerms(TripartyMarket market, LocalDate today)
    {
        if (!market.Baskets.TryGetValue(Terms.Basket, out var basket))
            return new("unknown-basket", "There is no such basket.", TripartyRefusals.Article("Annex H"), "basket");
        if (market.Agents.GetValueOrDefault(Terms.Agent) is not { Active: true } agent)
            return TripartyRefusals.UnknownAgent(Terms.Agent, "agent");
        if (!basket.Agents.Contains(agent.Id))
        {
            return new(
                "basket-not-approved",
                $"{agent.Name} has not approved {basket.Name}.",
                TripartyRefusals.Article("Annex A"),
                "agent");
        }

        if (Minimum.On(market, Terms.Currency, today) is null)
            return new("currency-not-traded", $"{Terms.Currency} is not traded here.", Field: "currency");

        return basket.CheckTrading()
            ?? MoneyMarket.CheckAmount(Amount)
            ?? MoneyMarket.CheckRate(PreferredRate, "preferredRate")
            ?? MoneyMarket.CheckValueDate(Terms.StartDate, today, TripartyMarket.Calendar, "startDate")
            ?? MoneyMarket.CheckTerm(Terms.StartDate, Terms.EndDate)
            ?? MoneyMarket.CheckValueDate(Terms.EndDate, today, TripartyMarket.Calendar, "endDate");
    }
}

[Stored("triparty/bid-entered")]
internal sealed record BidEntered(Bid Bid) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.Bids[Bid.Id] = Bid;
}
