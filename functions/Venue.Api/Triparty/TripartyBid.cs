using System.Text.Json.Serialization;
using Venue.Engine.Triparty;
using Venue.Runtime.Triparty;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Venue.Api.Triparty;

/// <summary>A field that the caller may not see is left out.</summary>
/// <param name="Tradable">For a collateral provider: whether credit lets it quote.</param>
/// <param name="Quotes">Those that the caller may see: in time order while sealed, then best rate first.</param>
internal sealed record TripartyBid(
    string Id,
    string Auction,
    AuctionPhase Phase,
    BidStatus Status,
    string Basket,
    string Agent,
    Currency Currency,
    decimal Amount,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal? PreferredRate,
    decimal MinimumAmount,
    IReadOnlyList<TripartyQuote> Quotes,
    [property: JsonIgnore(Condition = WhenWritingNull)] MemberId? Provider = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] decimal? FilledAmount = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] string? Reason = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] bool? Tradable = null)
{
    public static async Task<TripartyBid> Find(Caller caller, string id) =>
        await caller.Exchange.Views.Get(TripartyViews.Bids, id) is { } bid && Of(bid, caller) is { } seen
            ? seen
            : throw Problems.Refused(TripartyRefusals.UnknownBid);

    public static async Task<List<TripartyBid>> On(LocalDate date, Caller caller) => await caller.Exchange.Views
        .All(TripartyViews.Bids, ViewQuery.StartingWith(Reference.StartOf(Bid.Prefix, date)))
        .Select(bid => Of(bid, caller))
        .OfType<TripartyBid>()
        .ToListAsync();

    public static TripartyBid? Of(Bid stored, Caller caller) => Disclosure.Of(stored, caller.OwnMember) is { } bid
        ? new TripartyBid(
            bid.Id,
            bid.Auction,
            bid.Phase,
            bid.Status,
            bid.Terms.Basket,
            bid.Terms.Agent,
            bid.Terms.Currency,
            bid.Amount,
            bid.Terms.StartDate,
            bid.Terms.EndDate,
            bid.PreferredRate,
            bid.Minimum,
            [.. bid.Quotes.Select(TripartyQuote.Of)],
            bid.Provider,
            bid.Filled,
            bid.Reason,
            bid.Tradable)
        : null;
}

/// <summary>A field that the caller may not see is left out.</summary>
internal sealed record TripartyQuote(
    string Id,
    decimal Amount,
    QuoteStatus Status,
    [property: JsonIgnore(Condition = WhenWritingNull)] decimal? Rate = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] decimal? MinimumAmount = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] MemberId? Provider = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] decimal? FilledAmount = null,
    [property: JsonIgnore(Condition = WhenWritingNull)] Instant? Entered = null)
{
    public static TripartyQuote Of(SeenQuote quote) => new(
        quote.Id,
        quote.Amount,
        quote.Status,
        quote.Rate,
        quote.MinimumAmount,
        quote.Provider,
        quote.Filled,
        quote.Entered);
}
