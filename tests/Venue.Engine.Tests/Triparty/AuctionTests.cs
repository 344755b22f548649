using Venue.Engine.Triparty;

namespace Venue.Engine.Tests.Triparty;

public class TripartyAuctionTests
{
    const string Morning = "2026-12-21-1";

    /// <summary>Annex C in UTC: an hour behind in winter, and two in summer.</summary>
    [Theory]
    [InlineData("2026-12-21", "07:30", "08:00", "08:20", "08:23")]
    [InlineData("2026-12-21", "10:30", "11:00", "11:20", "11:23")]
    [InlineData("2026-12-21", "12:45", "13:15", "13:35", "13:38")]
    [InlineData("2027-03-30", "06:30", "07:00", "07:20", "07:23")]
    [InlineData("2027-07-05", "09:30", "10:00", "10:20", "10:23")]
    [InlineData("2027-10-29", "11:45", "12:15", "12:35", "12:38")]
    public void Each_phase_holds_its_first_instant_and_not_the_next_ones(
        string date, string cash, string collateral, string execution, string end)
    {
        var desk = new Desk($"{date}T07:00");
        void To(string utc, int ticks = 0) => desk.Stream.AdvanceTo(
            NodaTime.Text.InstantPattern.General.Parse($"{date}T{utc}:00Z").Value + Duration.FromTicks(ticks));

        To(cash, -1);
        desk.TryBid().Refused("wrong-phase");
        To(cash);
        var bid = desk.Bid();

        To(collateral, -1);
        desk.TryBid().Accepted();
        desk.TryQuote("COLL1", bid, 200, 2).Refused("unknown-bid");
        To(collateral);
        desk.TryBid().Refused("wrong-phase");
        var quote = desk.Quote("COLL1", bid, 200, 2);

        To(execution, -1);
        desk.As("COLL1", new ChangeQuote(quote, null, 2.1m, null)).Accepted();
        desk.Take(quote, 50).Refused("wrong-phase");
        To(execution);
        desk.As("COLL1", new WithdrawQuote(quote)).Refused("wrong-phase");
        desk.TryQuote("COLL2", bid, 200, 2).Refused("wrong-phase");
        desk.Take(quote, 50).Accepted();

        To(end, -1);
        desk.Take(quote, 50).Accepted();
        To(end);
        desk.Take(quote, 50).Refused("wrong-phase");
        Assert.Equal(
            (BidStatus.Expired, QuoteStatus.Expired),
            (desk.Market.Bids[bid].Status, desk.Market.Bids[bid].Quotes[0].Status));
        desk.Stream.AssertRebuilds();
    }

    [Theory]
    [InlineData("2026-12-25", 0)]
    [InlineData("2026-12-26", 0)]
    [InlineData("2027-03-29", 0)]
    [InlineData("2027-02-10", 3)]
    public void Auctions_follow_the_target_calendar_and_not_maltas(string date, int auctions) =>
        Assert.Equal(auctions, new TripartyMarket().AuctionsOn(On(date)).Count());

    [Fact]
    public void A_suspended_auction_resumes_with_the_time_that_it_had_left()
    {
        var desk = new Desk();
        var bid = desk.Bid();
        desk.To("09:05");
        desk.Staff(new SuspendAuction(Morning)).Accepted();

        Assert.Empty(desk.To("09:45").Events);
        desk.TryQuote("COLL1", bid, 50, 2).Refused("auction-suspended");

        var resumed = desk.Staff(new ResumeAuction(Morning)).Only<AuctionChanged>().Auction;
        Assert.Equal([At("08:30"), At("09:00"), At("10:00"), At("10:03")], resumed.Boundaries);
        desk.TryQuote("COLL1", bid, 50, 2).Accepted();
    }

    [Fact]
    public void An_auction_left_suspended_closes_at_midnight_and_unseals_nothing()
    {
        var desk = new Desk();
        var bid = desk.Bid();
        desk.To("09:05");
        desk.Quote("COLL1", bid, 50, 2);
        desk.Staff(new SuspendAuction(Morning));

        desk.To("2026-12-22T00:00");

        Assert.Equal(AuctionPhase.Closed, desk.Market.Bids[bid].Phase);
        Assert.Empty(desk.Seen(bid, "CASH1")!.Quotes);
    }

    [Fact]
    public void The_operator_extends_moves_adds_and_cancels()
    {
        var desk = new Desk("08:40");
        var bid = desk.Bid();
        static AuctionTimes Times(int hour, int minute) =>
            new("Extra", new(hour, minute), new(10, 0), new(10, 5), new(10, 8));

        var extended = desk.Staff(new ExtendAuction(Morning, 10)).Only<AuctionChanged>().Auction;
        Assert.Equal([At("08:30"), At("09:10"), At("09:30"), At("09:33")], extended.Boundaries);

        desk.Staff(new MoveAuction(Morning, Times(8, 35))).Refused("time-has-passed");
        desk.Staff(new MoveAuction(Morning, Times(8, 30))).Accepted();
        Assert.Empty(desk.To("09:59:59").Events);

        desk.Staff(new CancelAuction(Morning)).Accepted();
        Assert.Equal(BidStatus.Cancelled, desk.Market.Bids[bid].Status);
        desk.Staff(new ResumeAuction(Morning)).Refused("auction-over");

        desk.Staff(new AddAuction(Monday, Times(9, 0), desk.Salt)).Refused("time-has-passed");
        desk.Staff(new AddAuction(Monday, Times(10, 1), desk.Salt)).Refused("times-out-of-order");
        desk.Staff(new AddAuction(On("2026-12-25"), Times(9, 0), desk.Salt)).Refused("not-a-business-day");
        desk.Staff(new AddAuction(On("2026-12-22"), Times(9, 40), desk.Salt)).Accepted();
        desk.To("2026-12-22T09:40");
        desk.TryBid().Accepted();
        desk.Stream.AssertRebuilds();
    }

    [Fact]
    public void A_new_timetable_holds_from_the_next_trading_day()
    {
        var desk = new Desk();

        desk.Staff(new SetDailyTimetable([new("Only", new(10, 0), new(10, 5), new(10, 10), new(10, 15))]));

        Assert.Equal(3, desk.Market.AuctionsOn(Monday).Count());
        Assert.Equal(At("2026-12-22T10:00"), Assert.Single(desk.Market.AuctionsOn(On("2026-12-22"))).CashEntry);
    }

    [Fact]
    public void A_day_leaves_the_state_after_the_next_trading_day()
    {
        var desk = new Desk();
        desk.Deal();

        desk.To("2026-12-22T23:59");
        Assert.Single(desk.Market.Contracts);

        desk.To("2026-12-23T00:00");
        Assert.Equal((0, 0), (desk.Market.Contracts.Count, desk.Market.Bids.Count));
        Assert.Empty(desk.Market.Agenda());
    }

    [Theory]
    [InlineData("08:45")]
    [InlineData("09:10")]
    public void An_auction_that_is_left_suspended_holds_up_no_later_one(string suspended)
    {
        var desk = new Desk();
        desk.To(suspended);
        desk.Staff(new SuspendAuction(Morning)).Accepted();
        desk.To("11:30");

        Assert.Equal("2026-12-21-2", desk.TryBid().Only<BidEntered>().Bid.Auction);
        Assert.Equal("2026-12-21-2", desk.Market.ComingAuctions(desk.Stream.Now).First().Id);
        desk.Flag("CASH1", "COLL1", CreditFlagKind.Ecl).Accepted();
    }
}
