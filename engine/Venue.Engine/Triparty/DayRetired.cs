namespace Venue.Engine.Triparty;

/// <summary>A day's auctions, bids, contracts and ended incidents leave the state.</summary>
[Stored("triparty/day-retired")]
internal sealed record DayRetired(LocalDate Date) : Event<TripartyMarket>
{
    public static IEnumerable<Due> Agenda(TripartyMarket market) => market.Bids.Values.Select(bid => bid.Date)
        .Concat(market.ChangedAuctions.Values.Select(auction => auction.Date))
        .Concat(market.Incidents.Values.Select(incident => incident.LastDay).OfType<LocalDate>())
        .Distinct()
        .Select(date => new Due(
            VenueTime.StartOf(TripartyMarket.Calendar.After(date).PlusDays(1)), _ => new DayRetired(date)));

    public override void Apply(TripartyMarket market)
    {
        market.Bids.RemoveWhere(bid => bid.Date == Date);
        market.Contracts.RemoveWhere(contract => contract.Date == Date);
        market.ChangedAuctions.RemoveWhere(auction => auction.Date == Date);
        market.Incidents.RemoveWhere(incident => incident.LastDay == Date);
    }
}
