namespace Venue.Engine.Triparty;

/// <summary>A collateral provider quotes against a tradable bid (14.1).</summary>
[Stored("triparty/enter-quote")]
internal sealed record EnterQuote(string BidId, Offer Offer, string Salt) : ICommand<TripartyMarket>
{
    const int MostQuotes = 50;

    public Decision Decide(TripartyMarket market, Context context)
    {
        var member = context.Actor!.Member!.Value;
        if (Eligibility.CheckTrader(market, member, context.Actor.User) is { } barred) return barred;
        if (!market.Bids.TryGetValue(BidId, out var bid)) return TripartyRefusals.UnknownBid;
        if (bid.Provider == member) return Refusal.Conflict("own-bid", "A firm cannot quote against its own bid.");
        if (!bid.Audience.TryGetValue(member, out var credit)) return TripartyRefusals.UnknownBid;

        if (market.CheckTrading(bid, AuctionPhase.CollateralEntry, "14.1") is { } held) return held;
        if (bid.Status is not BidStatus.Open) return TripartyRefusals.NoLongerOpen("bid");
        if (credit is not Credit.Tradable) return TripartyRefusals.NoCredit;
        if (Offer.Check(bid) is { } refusal) return refusal;
        if (bid.Quotes.Count(quote => quote.Provider == member) >= MostQuotes)
            return Refusal.Conflict("too-many-quotes", $"A firm enters at most {MostQuotes} quotes against one bid.");

        var id = $"{BidId}-{Salt[..8].ToUpperInvariant()}";
        return new QuoteEntered(BidId, new Quote(id, member, Offer, context.Now, Quote.NextPriority(bid)));
    }
}

[Stored("triparty/quote-entered")]
internal sealed record QuoteEntered(string BidId, Quote Quote) : BidEvent(BidId)
{
    public override Bid Change(Bid bid) => bid with { Quotes = [.. bid.Quotes, Quote] };
}
