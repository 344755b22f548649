namespace Venue.Engine.Triparty;

internal enum BidStatus
{
    Open,
    Filled,

    /// <summary>The auction ended with some or all of it left.</summary>
    Expired,
    Cancelled,
}

/// <summary>What a bid asks for, and so what each of its contracts is for (13.2).</summary>
internal sealed record RepoTerms(
    string Basket, string Agent, Currency Currency, LocalDate StartDate, LocalDate EndDate);

/// <summary>A cash provider's interest in lending against a basket, with the quotes made against it.</summary>
/// <param name="Minimum">The market's, on the day.</param>
/// <param name="Audience">Who is eligible for it. It is empty until collateral entry.</param>
/// <param name="Quotes">In the order in which they were first entered.</param>
internal sealed record Bid(
    string Id,
    string Auction,
    MemberId Provider,
    Instant Entered,
    RepoTerms Terms,
    decimal Amount,
    decimal? PreferredRate,
    decimal Minimum,
    IReadOnlyDictionary<MemberId, Credit> Audience,
    IReadOnlyList<Quote> Quotes,
    AuctionPhase Phase = AuctionPhase.CashEntry,
    BidStatus Status = BidStatus.Open,
    string? Reason = null)
{
    public const string Prefix = "TB";

    public LocalDate Date => VenueTime.DateOf(Entered);

    public decimal Filled => Quotes.Sum(quote => quote.Filled);

    public Bid WithQuote(string id, Func<Quote, Quote> change) =>
        this with { Quotes = [.. Quotes.Select(quote => quote.Id == id ? change(quote) : quote)] };

    public Bid WithOpenQuotes(Func<Quote, Quote> change) =>
        this with { Quotes = [.. Quotes.Select(quote => quote.Status is QuoteStatus.Open ? change(quote) : quote)] };
}

/// <summary>A change to one bid, which the state and the views make alike.</summary>
internal abstract record BidEvent(string BidId) : Event<TripartyMarket>
{
    public abstract Bid Change(Bid bid);

    public override void Apply(TripartyMarket market) => market.Bids[BidId] = Change(market.Bids[BidId]);
}
