namespace Venue.Engine.Repo;

/// <summary>The cash of both legs (4.3.4).</summary>
internal static class RepoCash
{
    public static IEnumerable<Holding> Held(this RepoTrade trade) => trade.Collateral.Where(each => each.Until is null);

    /// <summary>What is held until the trade ends.</summary>
    public static IEnumerable<Holding> Running(this RepoTrade trade) =>
        trade.Held().Where(each => each.Redeemed is null);

    public static decimal PurchasePrice(this RepoTrade trade) => trade.Held().Sum(holding => holding.Cash);

    public static decimal InterestTo(this RepoTrade trade, LocalDate date) =>
        trade.Held().Sum(holding => trade.Interest(holding.Cash, trade.Terms.StartDate, holding.EndBy(date) ?? date));

    public static decimal? RepurchasePrice(this RepoTrade trade) =>
        trade.Terms.EndDate is { } end ? trade.Held().Sum(holding => trade.Repurchase(holding, end)) : null;

    public static decimal RateOn(this RepoTrade trade, LocalDate date) =>
        trade.Reratings.LastOrDefault(change => change.From <= date)?.Rate ?? trade.Rate;

    /// <summary>
    /// In a classic repo the buyer hands each coupon on as it is paid. In a buy/sell-back it keeps the coupon, which
    /// comes off the price with interest at the repo rate.
    /// </summary>
    public static decimal Repurchase(this RepoTrade trade, Holding holding, LocalDate end)
    {
        end = holding.EndBy(end) ?? end;
        var kept = trade.Terms.Type is TradeType.BuySellBack ? holding.Coupons(end) : [];

        return holding.Cash
            + trade.Interest(holding.Cash, trade.Terms.StartDate, end)
            - kept.Sum(coupon => coupon.Amount + trade.Interest(coupon.Amount, coupon.Date, end));
    }

    /// <summary>Simple interest across every change of rate, rounded once.</summary>
    static decimal Interest(this RepoTrade trade, decimal cash, LocalDate from, LocalDate to)
    {
        if (to <= from) return 0.00m;

        LocalDate[] bounds = [from, .. trade.Reratings.Select(change => change.From).Where(
            day => from < day && day < to), to];
        return Cents.Round(bounds.Zip(bounds.Skip(1), (start, end) =>
            MoneyMarket.Unrounded(cash, trade.RateOn(start), trade.Currency, start, end)).Sum());
    }
}
