namespace Venue.Engine.Triparty;

/// <summary>A bid as one reader may know it. What that reader may not know is null.</summary>
/// <param name="Tradable">For a collateral provider: whether credit lets it quote.</param>
/// <param name="Quotes">In the order in which they may be shown.</param>
internal sealed record SeenBid(
    string Id,
    string Auction,
    AuctionPhase Phase,
    RepoTerms Terms,
    decimal Amount,
    decimal? PreferredRate,
    decimal Minimum,
    BidStatus Status,
    IReadOnlyList<SeenQuote> Quotes,
    MemberId? Provider,
    decimal? Filled = null,
    string? Reason = null,
    bool? Tradable = null);

/// <summary>A quote as one reader may know it. While it is sealed, that is its size.</summary>
internal sealed record SeenQuote(
    string Id,
    decimal Amount,
    QuoteStatus Status,
    decimal? Rate = null,
    decimal? MinimumAmount = null,
    MemberId? Provider = null,
    decimal? Filled = null,
    Instant? Entered = null);

/// <summary>
/// Who sees what in each phase (articles 13 to 15 and 22). Every route, export and stream shows bids and quotes
/// through this and nothing else. It goes by the bid's stored phase and not the clock, so a late timer shows less.
/// </summary>
internal static class Disclosure
{
    /// <param name="reader">A participant, or none for the exchange's own staff (24.1).</param>
    /// <returns>Null if the reader may not know that the bid exists.</returns>
    public static SeenBid? Of(Bid bid, MemberId? reader)
    {
        if (reader is not { } member) return Whole(bid, Ranked(bid.Quotes));
        if (member == bid.Provider) return Whole(bid, ForCashProvider(bid));

        return ForCollateralProvider(bid, member);
    }

    /// <summary>
    /// Sizes only, until the quotes are firm (14.4). They stand in the order of first entry, which no rate can change.
    /// One that ended before execution is never unsealed.
    /// </summary>
    static IEnumerable<SeenQuote> ForCashProvider(Bid bid) => bid.Phase is AuctionPhase.CollateralEntry
        ? bid.Quotes.Where(quote => quote.Status is QuoteStatus.Open)
            .Select(quote => new SeenQuote(quote.Id, quote.Offer.Amount, quote.Status))
        : Ranked(bid.Quotes.Where(quote => quote.Firm));

    /// <summary>
    /// Eligible bids from collateral entry on (13.2, 22.2.b), and its own quotes (14.3, 22.3). It never learns how
    /// much of the bid went to others.
    /// </summary>
    static SeenBid? ForCollateralProvider(Bid bid, MemberId member)
    {
        var own = bid.Quotes.Where(quote => quote.Provider == member).Select(Unsealed).ToList();
        var isEligible = bid.Audience.TryGetValue(member, out var credit);
        if (!isEligible && own.Count == 0) return null;

        var status = bid.Status is BidStatus.Cancelled || bid.Phase is AuctionPhase.Cancelled ? BidStatus.Cancelled
            : bid.Phase is AuctionPhase.Closed ? BidStatus.Expired
            : BidStatus.Open;

        return Whole(bid, own) with
        {
            Status = status,
            Provider = isEligible && credit is not Credit.Anonymous ? bid.Provider : null,
            Filled = null,
            Reason = null,
            Tradable = isEligible && credit is Credit.Tradable,
        };
    }

    /// <summary>The highest rate first, and then the earliest (15.2).</summary>
    static IEnumerable<SeenQuote> Ranked(IEnumerable<Quote> quotes) =>
        quotes.OrderByDescending(quote => quote.Offer.Rate).ThenBy(quote => quote.Priority).Select(Unsealed);

    static SeenQuote Unsealed(Quote quote) => new(
        quote.Id,
        quote.Offer.Amount,
        quote.Status,
        quote.Offer.Rate,
        quote.Offer.MinimumAmount,
        quote.Provider,
        quote.Filled,
        quote.Entered);

    static SeenBid Whole(Bid bid, IEnumerable<SeenQuote> quotes) => new(
        bid.Id,
        bid.Auction,
        bid.Phase,
        bid.Terms,
        bid.Amount,
        bid.PreferredRate,
        bid.Minimum,
        bid.Status,
        [.. quotes],
        bid.Provider,
        bid.Filled,
        bid.Reason);
}
