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

    /// <summary>One participant's, or everyone's.</summary>
    public static Partition<Contract> Contracts(MemberId? party) => new($"triparty/contracts/{party?.Code ?? "all"}");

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
                await Publish(contract, views);
                break;
            case ContractEvent change:
                await views.Update(Contracts(party: null), change.ContractId, change.Change);
                await Publish((await views.Get(Contracts(party: null), change.ContractId))!, views);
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

    static async ValueTask Publish(Contract contract, ViewChanges views)
    {
        if (await views.Get(Contracts(party: null), contract.Id) is null)
            await views.Put(Contracts(party: null), contract.Id, contract);

        foreach (var party in contract.Parties) await views.Put(Contracts(party), contract.Id, contract);
    }
}
