namespace Venue.Engine.Triparty;

/// <summary>The cash provider's answer to a quote. The phase is checked first, so no refusal unseals one.</summary>
internal abstract record QuoteAnswer(string Id) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (Quote.Find(market, Id) is not var (bid, quote) || bid.Provider != context.Actor?.Member)
            return TripartyRefusals.UnknownQuote;
        if (Eligibility.CheckTrader(market, bid.Provider, context.Actor.User) is { } barred) return barred;
        if (market.CheckTrading(bid, AuctionPhase.Execution, "15.3") is { } refusal) return refusal;

        return quote.Status is QuoteStatus.Open ? Decide(bid, quote, context) : TripartyRefusals.NoLongerOpen("quote");
    }

    protected abstract Decision Decide(Bid bid, Quote quote, Context context);
}

/// <summary>An order for all or part of a quote, within the bid, makes a contract (15.3, 18.1).</summary>
[Stored("triparty/accept-quote")]
internal sealed record AcceptQuote(string Id, decimal Amount, string Salt) : QuoteAnswer(Id)
{
    protected override Decision Decide(Bid bid, Quote quote, Context context)
    {
        var (terms, rate, minimum) = (bid.Terms, quote.Offer.Rate, quote.Offer.MinimumAmount ?? bid.Minimum);

        if (MoneyMarket.CheckAmount(Amount) is { } refusal) return refusal;
        if (Amount < minimum) return TripartyRefusals.BelowMinimum(minimum, terms.Currency);
        if (Amount > quote.Offer.Amount - quote.Filled) return Beyond("quote", quote.Offer.Amount - quote.Filled);
        if (Amount > bid.Amount - bid.Filled) return Beyond("bid", bid.Amount - bid.Filled);

        var contract = new Contract(
            Reference.New(Contract.Prefix, context.Now, Salt),
            context.Now,
            Id,
            bid.Provider,
            quote.Provider,
            terms,
            Amount,
            rate,
            MoneyMarket.Interest(Amount, rate, terms.Currency, terms.StartDate, terms.EndDate));
        return Decision.Of(new QuoteTaken(bid.Id, Id, Amount), new ContractConcluded(contract));
    }

    static Refusal Beyond(string what, decimal left) =>
        new($"beyond-{what}", $"Only {left:N0} of the {what} is left.", TripartyRefusals.Article("15.3"), "amount");
}

[Stored("triparty/reject-quote")]
internal sealed record RejectQuote(string Id) : QuoteAnswer(Id)
{
    protected override Decision Decide(Bid bid, Quote quote, Context context) =>
        new QuoteEnded(bid.Id, Id, QuoteStatus.Rejected);
}

/// <summary>Other quotes stay open once the bid is full: ending them would tell their providers of the trade.</summary>
[Stored("triparty/quote-taken")]
internal sealed record QuoteTaken(string BidId, string QuoteId, decimal Amount) : BidEvent(BidId)
{
    public override Bid Change(Bid bid)
    {
        var taken = bid.WithQuote(QuoteId, quote => quote with
        {
            Filled = quote.Filled + Amount,
            Status = quote.Filled + Amount == quote.Offer.Amount ? QuoteStatus.Filled : quote.Status,
        });

        return taken.Filled == bid.Amount ? taken with { Status = BidStatus.Filled } : taken;
    }
}
