namespace Venue.Engine.Triparty;

/// <summary>A quote is its provider's to change until collateral entry ends (14.2).</summary>
internal abstract record OwnQuoteChange(string Id) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (Quote.Find(market, Id) is not var (bid, quote) || quote.Provider != context.Actor?.Member)
            return TripartyRefusals.UnknownQuote;
        if (Eligibility.CheckTrader(market, quote.Provider, context.Actor.User) is { } barred) return barred;
        if (market.CheckTrading(bid, AuctionPhase.CollateralEntry, "14.2") is { } refusal) return refusal;

        return quote.Status is QuoteStatus.Open ? Decide(bid, quote, context) : TripartyRefusals.NoLongerOpen("quote");
    }

    protected abstract Decision Decide(Bid bid, Quote quote, Context context);
}

/// <summary>What is left out stays as it is.</summary>
[Stored("triparty/change-quote")]
internal sealed record ChangeQuote(
    string Id, decimal? Amount, decimal? Rate, decimal? MinimumAmount, bool ClearsMinimum = false)
    : OwnQuoteChange(Id)
{
    protected override Decision Decide(Bid bid, Quote quote, Context context)
    {
        var old = quote.Offer;
        var minimum = ClearsMinimum ? null : MinimumAmount ?? old.MinimumAmount;
        var offer = new Offer(Amount ?? old.Amount, Rate ?? old.Rate, minimum);
        if (offer.Check(bid) is { } refusal) return refusal;
        if (offer == old) return Decision.Nothing;

        return new QuoteChanged(bid.Id, Id, offer, context.Now, Quote.NextPriority(bid));
    }
}

[Stored("triparty/withdraw-quote")]
internal sealed record WithdrawQuote(string Id) : OwnQuoteChange(Id)
{
    protected override Decision Decide(Bid bid, Quote quote, Context context) =>
        new QuoteEnded(bid.Id, Id, QuoteStatus.Withdrawn);
}

[Stored("triparty/quote-changed")]
internal sealed record QuoteChanged(string BidId, string QuoteId, Offer Offer, Instant Time, int Priority)
    : BidEvent(BidId)
{
    public override Bid Change(Bid bid) =>
        bid.WithQuote(QuoteId, quote => quote with { Offer = Offer, Entered = Time, Priority = Priority });
}
