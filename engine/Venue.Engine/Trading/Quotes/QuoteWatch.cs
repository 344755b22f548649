using Venue.Engine.MarketMakers;

namespace Venue.Engine.Trading;

/// <summary>Measures each market maker against its obligations (Malta Stock Exchange Bye-laws 4.08.27).</summary>
internal static class QuoteWatch
{
    /// <summary>After each command and each change of phase.</summary>
    /// <param name="events">What that step has reported.</param>
    public static void WatchQuotes(this Book book, IReadOnlyList<IEvent> events)
    {
        for (var place = 0; place < book.MarketMakers.Count; place++)
        {
            var maker = book.MarketMakers[place];
            book.Stand(maker, book.StandingOf(maker, events));
        }
    }

    public static void MeasureQuoting(this Book book)
    {
        foreach (var maker in book.MarketMakers.ToList())
        {
            book.Stand(maker, QuoteStanding.Unobliged);

            var (times, terms) = (book.MarketMaker(maker.Member)!.Today, book.QuotingTerms!);
            var met = times.Presence >= terms.MinimumPresence && times.LateRefreshes == 0;
            var rebate = !maker.Appointed ? false : times.Presence is null ? (bool?)null : met;
            book.Raise(new QuotingMeasured(maker.Member, book.Session.Date, times, terms, met, rebate));
        }
    }

    static void Stand(this Book book, MarketMaker maker, QuoteStanding standing)
    {
        if (standing == maker.Standing) return;

        var seconds = (decimal)(book.Now - maker.Since).BclCompatibleTicks / NodaConstants.TicksPerSecond;
        var today = maker.Today.After(maker.Standing, seconds, book.QuotingTerms!.RefreshSeconds);
        book.Raise(new QuoteStandingChanged(maker.Member, standing, book.Now, today));
    }

    static QuoteStanding StandingOf(this Book book, MarketMaker maker, IReadOnlyList<IEvent> events)
    {
        if (!maker.Appointed || book.Phase is not Phase.Continuous) return QuoteStanding.Unobliged;
        if (maker.Waived) return QuoteStanding.Waived;
        if (book.MeetsTerms(maker)) return QuoteStanding.Quoting;

        var hit = maker.Standing is QuoteStanding.Hit
            || events.OfType<Traded>().Any(trade => trade.Buy.OrderId == maker.Bid || trade.Sell.OrderId == maker.Ask);
        return hit ? QuoteStanding.Hit : QuoteStanding.Absent;
    }

    static bool MeetsTerms(this Book book, MarketMaker maker)
    {
        var (orders, terms) = (book.Orders, book.QuotingTerms!);
        var (bid, ask) = (orders.Find(maker.Bid), orders.Find(maker.Ask));

        return bid != Slots.None
            && ask != Slots.None
            && Math.Min(orders[bid].Open, orders[ask].Open) >= terms.MinimumSize
            && terms.Allows(orders[bid].Limit, orders[ask].Limit);
    }
}

[Stored("trading/quote-standing-changed")]
internal sealed record QuoteStandingChanged(MemberId Member, QuoteStanding Standing, Instant Since, QuotingTimes Today)
    : Event<Book>
{
    public override void Apply(Book book) =>
        book.Keep(book.MarketMaker(Member)! with { Standing = Standing, Since = Since, Today = Today });
}

/// <summary>A market maker's day.</summary>
/// <param name="EarnsRebate">From the next trading day. A day without obligations changes nothing.</param>
[Stored("trading/quoting-measured")]
internal sealed record QuotingMeasured(
    MemberId Member,
    LocalDate Date,
    QuotingTimes Times,
    QuotingTerms Terms,
    bool Met,
    bool? EarnsRebate) : Event<Book>, IChangesMarketMaking
{
    public IEnumerable<MarketMaking> MarketMaking(StreamId source) =>
        EarnsRebate is { } earns ? [new(Member, Book.IsinOf(source), earns)] : [];

    public override void Apply(Book book)
    {
        book.Keep(book.MarketMaker(Member)! with { Today = default });
        book.MarketMakers.RemoveAll(each => each.Member == Member && !each.Appointed);
    }
}
