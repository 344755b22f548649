using Venue.Engine.Tests.Triparty;
using Venue.Engine.Triparty;

namespace Venue.Engine.Tests.Refusals;

public sealed class TripartyRefusalTests
{
    readonly Desk desk = new();

    [Fact]
    public void The_agents_are_those_of_annex_g() =>
        Assert.Equal(["clearstream", "euroclear", "jp-morgan", "bny-mellon"], Agent.AnnexG.Select(it => it.Id).Take(4));

    [Fact]
    public void An_auction_stays_within_its_day()
    {
        var id = desk.TryBid().Only<BidEntered>().Bid.Auction;

        desk.Staff(new ExtendAuction("another", 10)).Refused("unknown-auction");
        desk.Staff(new ExtendAuction(id, 601)).Refused("bad-extension");
        desk.Staff(new ResumeAuction(id)).Refused("auction-not-suspended");
        desk.Staff(new ExtendAuction(id, 600)).Accepted();
        desk.Staff(new ExtendAuction(id, 600)).Refused("past-midnight");

        var times = new AuctionTimes("A", new(8, 0), new(9, 0), new(9, 20), new(9, 40));
        desk.Staff(new SetDailyTimetable([.. Enumerable.Repeat(times, 25)])).Refused("too-many-auctions");
    }

    [Fact]
    public void A_firm_has_a_thousand_bids_in_an_auction()
    {
        for (var i = 0; i < 1000; i++) desk.Bid();

        desk.TryBid().Refused("too-many-bids");
    }

    [Fact]
    public void A_firm_has_fifty_quotes_on_a_bid()
    {
        var bid = desk.Bid();
        desk.To("09:00");
        for (var i = 0; i < 50; i++) desk.Quote("COLL1", bid, 100, 2);

        desk.TryQuote("COLL1", bid, 100, 2).Refused("too-many-quotes");
    }

    [Fact]
    public void An_incident_has_begun_and_ends_once()
    {
        desk.Staff(new DeclareIncident("Fire", At("12:00"), false, desk.Salt)).Refused("time-to-come");
        var id = desk.Staff(new DeclareIncident("Fire", null, false, desk.Salt)).Only<IncidentChanged>().Incident.Id;

        desk.Staff(new EndIncident("another")).Refused("unknown-incident");
        desk.Staff(new EndIncident(id)).Accepted();
        desk.Staff(new EndIncident(id)).Refused("incident-over");
    }

    [Fact]
    public void A_contract_is_reviewed_once_and_one_in_sterling_needs_its_value_in_euro()
    {
        var id = desk.Deal(change: terms => terms with { Currency = Currency.Gbp }).Id;
        desk.As("CASH1", new RequestCancellation(id, "A slip")).Accepted();

        desk.As("COLL1", new RequestCancellation(id, "A slip")).Refused("already-reviewed");
        desk.As("COLL1", new AnswerCancellation(id, false)).Accepted();
        var others = Desk.Firms.Except(["CASH1", "COLL1"]).Take(Poll.Size).Select(it => new MemberId(it));
        desk.Staff(new OpenPoll(id, [.. others], null)).Refused("euro-value-needed");
    }

    [Fact]
    public void A_firm_raises_no_flag_against_itself() => desk.Flag("CASH1", "CASH1", CreditFlagKind.Ecl).Refused("own-flag");
}
