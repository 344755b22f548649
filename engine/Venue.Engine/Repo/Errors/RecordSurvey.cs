namespace Venue.Engine.Repo;

/// <summary>A dealer's two-way rate at the time of a trade. The bid is the higher.</summary>
internal sealed record SurveyQuote(MemberId Member, decimal Bid, decimal Offer);

/// <summary>
/// At least five other members' quotes, less the widest, are averaged. A trade outside that spread is cancelled
/// (Annex 3, 3.2 to 3.9).
/// </summary>
[Stored("repo/record-survey")]
internal sealed record RecordSurvey(string Id, IReadOnlyList<SurveyQuote> Quotes) : ICommand<RepoDesk>
{
    const int Fewest = 5;

    public Decision Decide(RepoDesk desk, Context context)
    {
        if (ErrorReview.Open(desk, Id, Protocol.OrderBook) is not var (trade, review))
            return RepoRefusals.NotNow("no-review", "No trade from the order book awaits this survey.", "Annex 3, 3");

        var others = Quotes.Select(quote => quote.Member).Intersect(desk.Directory.Members.Keys).Except(trade.Parties);
        if (Quotes.Count < Fewest || others.Count() < Quotes.Count)
            return Bad("Give quotes from at least five different members that are not parties.");
        if (
            Quotes.Any(
                quote => quote.Bid < quote.Offer
                    || (MoneyMarket.CheckRate(quote.Bid) ?? MoneyMarket.CheckRate(quote.Offer)) is not null))
            return Bad("Each quote needs two sound rates, with the bid at or above the offer.");

        var kept = Quotes.OrderBy(quote => quote.Bid - quote.Offer).SkipLast(1).ToList();
        var (bid, offer) = (kept.Average(quote => quote.Bid), kept.Average(quote => quote.Offer));
        var isInside = trade.Rate <= bid && trade.Rate >= offer;
        var outcome = $"Its rate was {(isInside ? "inside" : "outside")} the market's spread.";

        var reviewed = trade with
        {
            Review = new(
                review.Requester, review.Reason, Quotes, decimal.Round(bid, 6), decimal.Round(offer, 6), outcome),
        };
        return isInside
            ? new ReviewEnded(reviewed)
            : Decision.Of(
                new ReviewEnded(reviewed), TradeUndone.Of(reviewed, RepoStatus.Cancelled, outcome, context.Today));
    }

    static Refusal Bad(string message) => RepoRefusals.Bad("bad-survey", message, "Annex 3, 3.3", "quotes");
}
