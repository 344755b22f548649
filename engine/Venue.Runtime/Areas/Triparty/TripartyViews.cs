using Venue.Engine.Triparty;

namespace Venue.Runtime.Triparty;

/// <summary>The tri-party market's history. Bids are stored whole: show them only through Disclosure.</summary>
internal sealed class TripartyViews : Projection<TripartyMarket>
{
    public static Partition<Bid> Bids => new("triparty/bids");

    /// <summary>By date, basket and currency.</summary>
    public static Partition<BasketDay> Statistics => new("triparty/statistics");

    public static Partition<Incident> Incidents => new("triparty/incidents");

    public static Partition<Auction> ChangedAuctions => new("triparty/auctions");

    public static PartyViews<Contract> Contracts => new("triparty/contracts");

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        switch (fact)
        {
            case BidEntered(var bid):
                await views.Put(Bids, bid.Id, bid);
                break;
            case BidEvent change:
                await views.Update(Bids, change.BidId, change.Change);
                break;
            case ContractConcluded(var contract):
                await Contracts.Put(views, contract.Id, contract, contract.Parties);
                break;
            case ContractEvent change:
                var parties = (await views.Get(Contracts.Of(party: null), change.ContractId))!.Parties;
                foreach (var party in parties.Cast<MemberId?>().Append(null))
                    await views.Update(Contracts.Of(party), change.ContractId, change.Change);
                break;
            case StatisticsPublished(var date, var lines):
                foreach (var line in lines)
                    await views.Put(Statistics, $"{date.Iso()}/{line.Basket}/{line.Currency}", line);
                break;
            case IncidentChanged(var incident):
                await views.Put(Incidents, incident.Id, incident);
                break;
            case AuctionChanged(var auction):
                await views.Put(ChangedAuctions, auction.Id, auction);
                break;
        }
    }
}
