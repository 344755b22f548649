using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

public sealed class OutsideMarketTests
{
    [Fact]
    public void A_position_elsewhere_stays_open_and_margined_until_it_is_confirmed_which_can_be_taken_back()
    {
        var ccp = new Ccp();
        var ids = ccp.Trade(A, B, 1000).Only<PositionsBooked>().Positions.Select(it => it.Id).ToArray();
        var (purchase, sale) = (new SettledPosition(ids[0], 400), new SettledPosition(ids[1], 400));
        ccp.Send(new ConfirmSettlement([sale])).Refused("not-due");

        ccp.To(7, "10:00");
        Assert.Equal(2500, Cover.Of(ccp.House, B, Purpose.HouseMargin).Required);
        ccp.Send(new ConfirmSettlement([purchase])).Refused("not-received");
        ccp.Send(new ConfirmSettlement([sale, sale])).Refused("repeated-position");
        ccp.Send(new ConfirmSettlement([sale with { Quantity = 1001 }])).Refused("bad-quantity");
        var parts = ccp.Send(new ConfirmSettlement([purchase, sale])).Only<SettlementConfirmed>().Positions;
        Assert.Equal(["A 600 6000 6", "B -600 -6000 6"], ccp.Open);

        ccp.Send(new RetractConfirmation(parts[1].Id, "Wrong")).Refused("not-received");
        ccp.Send(new RetractConfirmation(parts[0].Id, "Wrong")).Accepted();
        ccp.Send(new RetractConfirmation(parts[0].Id, "Wrong")).Refused("unknown-confirmation");
        Assert.Equal((3, 400), (ccp.Open.Length, ccp.House.Box[Share]));
        ccp.Stream.AssertRebuilds();
    }

    /// <summary>
    /// Martin Luther King Day, Epiphany, St Paul's Shipwreck, the early May bank holiday, and Ascension Day.
    /// </summary>
    [Theory]
    [InlineData("united-states", "2027-01-15", "2027-01-20", "2027-01-29")]
    [InlineData("sweden", "2027-01-04", "2027-01-07", "2027-01-19")]
    [InlineData("malta", "2027-02-04", "2027-02-08", "2027-02-15")]
    [InlineData("united-kingdom", "2027-04-29", "2027-05-04", "2027-06-23")]
    [InlineData("switzerland", "2027-05-04", "2027-05-07", "2027-05-13")]
    public void Dates_go_by_the_home_markets_calendar(string market, string traded, string settles, string boughtIn)
    {
        var ccp = new Ccp(market);
        ccp.Stream.AdvanceTo($"{traded}T11:00");

        var trade = ccp.Send(new SubmitOtcTrade("r", A, B, Share, 100, 10, On(traded))).Only<TradeNovated>().Trade;
        var buyIn = ccp.Stream.AdvanceTo("2027-07-01T10:00").Only<BuyInChanged>().BuyIn;

        Assert.Equal((settles, boughtIn), (trade.Date.Iso(), buyIn.ExecutionDate.Iso()));
    }
}
