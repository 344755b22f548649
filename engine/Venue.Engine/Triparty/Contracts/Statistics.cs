namespace Venue.Engine.Triparty;

/// <summary>One basket's day in one currency. With no contract that counts, it has no rates.</summary>
internal sealed record BasketDay(
    LocalDate Date,
    string Basket,
    string Description,
    Currency Currency,
    decimal? MinRate,
    decimal? MaxRate,
    decimal? AverageRate,
    decimal Volume,
    int Contracts);

/// <summary>
/// The daily report of Annex D. It is brought up to date after each auction, and never during one, when it would show
/// the rates of quotes to those who may not see them.
/// </summary>
internal static class Statistics
{
    public static bool Counts(Contract contract) => contract is { Cancellation: null, Anomalous: false };

    public static IEnumerable<Due> Agenda(TripartyMarket market) => market.Unpublished
        .Where(date => !market.Bids.Values.Any(bid => bid.Phase is AuctionPhase.Execution && bid.Date == date))
        .Select(date => Due.AtOnce(_ => new StatisticsPublished(date, [.. Compile(market, date)])));

    static IEnumerable<BasketDay> Compile(TripartyMarket market, LocalDate date) => market.Contracts.InOrder()
        .Where(contract => contract.Date == date)
        .GroupBy(contract => (contract.Terms.Basket, contract.Terms.Currency))
        .Select(group =>
        {
            var deals = group.Where(Counts).Select(contract => (contract.Rate, contract.Amount)).ToList();

            return new BasketDay(
                date,
                group.Key.Basket,
                market.Baskets[group.Key.Basket].Name,
                group.Key.Currency,
                deals.Min(deal => (decimal?)deal.Rate),
                deals.Max(deal => (decimal?)deal.Rate),
                deals.Count > 0 ? MoneyMarket.AverageRate(deals) : null,
                deals.Sum(deal => deal.Amount),
                deals.Count);
        });
}

[Stored("triparty/statistics-published")]
internal sealed record StatisticsPublished(LocalDate Date, IReadOnlyList<BasketDay> Lines) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market) => market.Unpublished.Remove(Date);
}

[Stored("triparty/mark-anomalous")]
internal sealed record MarkAnomalous(string Id, bool Anomalous) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context) =>
        market.Contracts.ContainsKey(Id) ? new AnomalyMarked(Id, Anomalous) : TripartyRefusals.UnknownContract;
}

[Stored("triparty/anomaly-marked")]
internal sealed record AnomalyMarked(string ContractId, bool Anomalous) : ContractEvent(ContractId)
{
    public override Contract Change(Contract contract) => contract with { Anomalous = Anomalous };
}
