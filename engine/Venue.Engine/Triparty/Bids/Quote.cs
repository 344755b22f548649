namespace Venue.Engine.Triparty;

internal enum QuoteStatus
{
    Open,
    Filled,
    Rejected,
    Withdrawn,

    /// <summary>The auction ended with some or all of it left.</summary>
    Expired,
    Cancelled,
}

/// <param name="MinimumAmount">The provider's own, if it is higher than the market's (11.2).</param>
internal sealed record Offer(decimal Amount, decimal Rate, decimal? MinimumAmount = null)
{
    public Refusal? Check(Bid bid)
    {
        var refusal = MoneyMarket.CheckAmount(Amount)
            ?? MoneyMarket.CheckRate(Rate, bid.Terms.StartDate, bid.Terms.EndDate)
            ?? MoneyMarket.CheckAmount(MinimumAmount, "minimumAmount");

        if (refusal is not null) return refusal;
        if (Amount < bid.Minimum) return TripartyRefusals.BelowMinimum(bid.Minimum, bid.Terms.Currency);
        if (MinimumAmount < bid.Minimum)
            return TripartyRefusals.BelowMinimum(bid.Minimum, bid.Terms.Currency, "minimumAmount");

        return MinimumAmount > Math.Min(Amount, bid.Amount)
            ? new Refusal(
                "minimum-too-high", "The minimum cannot exceed the quote or the bid.", Field: "minimumAmount")
            : null;
    }
}

/// <summary>A collateral provider's offer to take a bid's cash.</summary>
/// <param name="Priority">Its place in time among the bid's quotes. A change sends it to the back.</param>
/// <param name="Firm">It was still open when execution began (14.2).</param>
internal sealed record Quote(
    string Id,
    MemberId Provider,
    Offer Offer,
    Instant Entered,
    int Priority,
    bool Firm = false,
    decimal Filled = 0,
    QuoteStatus Status = QuoteStatus.Open)
{
    /// <summary>A quote's id is its bid's, a dash, and random digits.</summary>
    public static string BidOf(string id) => id.Split('-')[0];

    public static (Bid Bid, Quote Quote)? Find(TripartyMarket market, string id) =>
        market.Bids.TryGetValue(BidOf(id), out var bid) && bid.Quotes.FirstOrDefault(each => each.Id == id) is { } quote
            ? (bid, quote)
            : null;

    public static int NextPriority(Bid bid) => bid.Quotes.Select(quote => quote.Priority).DefaultIfEmpty().Max() + 1;
}

[Stored("triparty/quote-ended")]
internal sealed record QuoteEnded(string BidId, string QuoteId, QuoteStatus Status) : BidEvent(BidId)
{
    public override Bid Change(Bid bid) => bid.WithQuote(QuoteId, quote => quote with { Status = Status });
}
