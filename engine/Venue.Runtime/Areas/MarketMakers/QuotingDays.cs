using Venue.Engine.MarketMakers;
using Venue.Engine.Trading;

namespace Venue.Runtime.MarketMakers;

/// <summary>How one market maker kept its obligations in one instrument on one day. Times are in seconds.</summary>
/// <param name="Obliged">Continuous trading, less the time under a waiver.</param>
/// <param name="Presence">Percent of that in which its quote met the terms.</param>
/// <param name="Refreshes">How often a trade left its quote short.</param>
/// <param name="EarnsRebate">From the next trading day. Null if this day changes nothing.</param>
internal sealed record QuotingDay(
    LocalDate Date,
    MemberId Member,
    Isin Isin,
    decimal Obliged,
    decimal Quoted,
    decimal Waived,
    decimal? Presence,
    int Refreshes,
    int LateRefreshes,
    decimal LongestRefresh,
    QuotingTerms Terms,
    bool Met,
    bool? EarnsRebate) : ITagged
{
    /// <summary>By date.</summary>
    public static Partition<QuotingDay> All => new("quoting-days");

    string ITagged.Tag => Member.Code;
}

internal sealed class QuotingDays : Projection<Book>
{
    protected override ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is not QuotingMeasured { Times: var times } it || times.Obliged + times.Waived == 0) return default;

        return views.Put(QuotingDay.All, $"{it.Date.Iso()}{views.Stream.Key}{it.Member}", new QuotingDay(
            it.Date,
            it.Member,
            Book.IsinOf(views.Stream),
            Tenths(times.Obliged),
            Tenths(times.Quoted),
            Tenths(times.Waived),
            times.Presence,
            times.Refreshes,
            times.LateRefreshes,
            Tenths(times.LongestRefresh),
            it.Terms,
            it.Met,
            it.EarnsRebate));
    }

    static decimal Tenths(decimal seconds) => decimal.Round(seconds, 1, MidpointRounding.AwayFromZero);
}
