using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>Each trade is due on Wednesday 6 January.</summary>
public class ClearingFailTests
{
    [Theory]
    [InlineData("hungary", "2027-01-08")]
    [InlineData("austria", "2027-01-12")]
    [InlineData("italy", "2027-01-18", "2027-01-19", "2027-01-20")]
    [InlineData("germany", "2027-01-13", "2027-01-20", "2027-02-15", "2027-02-17")]
    [InlineData("united-kingdom", "2027-02-24")]
    public void A_buy_in_is_ordered_on_each_date_of_its_countrys_schedule(string market, params string[] dates)
    {
        var ccp = new Ccp(market);
        ccp.Fail(A, B, 1000);

        var orders = ccp.Stream.AdvanceTo("2027-02-26T12:00").All<BuyInChanged>().Where(
            each => each.BuyIn.Stage is BuyInStage.Ordered).ToList();

        Assert.Equal(dates, orders.Select(each => each.BuyIn.ExecutionDate.Iso()));
        Assert.Single(orders.SelectMany(each => each.Charges(default)));
    }

    [Theory]
    [InlineData(9, 12)]
    [InlineData(11, 13.2)]
    public void The_limit_is_120_percent_of_the_higher_price_and_the_seller_pays_the_difference(
        decimal close, decimal limit)
    {
        var ccp = new Ccp();
        ccp.Fail(A, B, 1000);
        ccp.Send(new SetClose(Share, close, On("2027-01-04")));
        var id = ccp.To(12, "10:00").Only<BuyInChanged>().BuyIn.Id;

        ccp.Send(new ExecuteBuyIn(id, C, limit + 0.01m)).Refused("beyond-limit");
        ccp.Send(new ExecuteBuyIn(id, C, 11.5m)).Accepted();

        Assert.Equal(["A 1000 10000 6", "B 0 1500 13", "C -1000 -11500 13"], ccp.Open);
        ccp.To(13, "15:00");
        ccp.Deliver();
        Assert.Empty(ccp.Open);
        ccp.AssertFlat();
    }

    [Fact]
    public void A_discharge_pays_the_buyer_the_limit_price_and_a_late_delivery_goes_back()
    {
        var ccp = new Ccp(heldHere: true);
        ccp.Trade(A, B, 1000);
        var delivery = ccp.Send(new InstructPositions(On("2027-01-04"))).Only<PositionsBooked>().Published[1];
        var days = ccp.To(12, "10:00");
        Assert.Equal([delivery.Id], days.All<PositionsBooked>().SelectMany(each => each.Withdrawn));

        ccp.Send(new DischargeBuyIn(days.Only<BuyInChanged>().BuyIn.Id)).Accepted();
        ccp.Send(new NoteSettled([delivery]));

        Assert.Equal(["A 0 -2000 13", "B 0 2000 13", "B 1000 10000 12"], ccp.Open);
        ccp.AssertFlat();
    }

    /// <summary>A dividend of 1 on 1,000 shares. The trade made on the ex date has no claim.</summary>
    [Theory]
    [InlineData("germany", "A 0 -789 20", "A 1000 10000 6", "B -1000 -10000 6", "B 0 789 20")]
    [InlineData("italy", "A 1000 8964.4 6", "B -1000 -8964.4 6")]
    public void A_fail_over_a_dividend_is_claimed_at_the_markets_rate(string market, params string[] after)
    {
        var ccp = new Ccp(market);
        ccp.Fail(A, B, 1000);
        ccp.Send(
            new AnnounceEntitlement(
                new(new("D", Share, On("2027-01-05"), On("2027-01-06"), On("2027-01-20"), Money.Eur(1))))).Accepted();
        ccp.To(5, "10:00");
        ccp.Trade(C, B, 7);

        ccp.To(7, "15:00");

        Assert.Equal(after, ccp.Open.Where(each => !each.EndsWith(" 7", StringComparison.Ordinal)));
        Assert.Equal(market is "italy" ? 1 : 0, ccp.House.Fails.Count);
        ccp.AssertFlat();
    }

    [Fact]
    public void A_transformation_rebooks_open_positions_in_the_new_security()
    {
        var ccp = new Ccp();
        ccp.Trade(A, B, 1000);

        ccp.Send(new AnnounceEntitlement(
            new(new("M", Share, On("2027-01-05"), On("2027-01-04"), On("2027-01-05"), null, 0.25m), Other)));
        ccp.To(5, "01:00");

        Assert.Equal(["A 250 10000 6", "B -250 -10000 6"], ccp.Open);
        Assert.All(ccp.House.Positions.Values, position => Assert.Equal(Other, position.Isin));
    }

    /// <summary>A asks for 700 of the 1,000 due on the 6th. B's fail of 1,000 is older than C's.</summary>
    [Theory]
    [InlineData("CashTender", "A 0 -3500 15", "A 300 3000 6", "B -300 -3000 6", "B 0 3500 15")]
    [InlineData("Exchange", "A 1400 7000 15", "A 300 3000 6", "B -1400 -7000 15", "B -300 -3000 6")]
    [InlineData("Rights", "A 1000 10000 6", "A 1400 21000 15", "B -1000 -10000 6", "B -1400 -21000 15")]
    public void Liability_goes_to_the_oldest_failing_seller(string kind, params string[] after)
    {
        var ccp = new Ccp("norway");
        ccp.Fail(A, B, 1000);
        var position = ccp.House.Positions.Values.Single(each => each.Member == A).Id;
        ccp.To(5, "10:00");
        ccp.Fail(A, C, 500);
        ccp.Send(
            new AnnounceOffer(
                new(
                    "O",
                    Share,
                    Enum.Parse<OfferKind>(kind),
                    On("2027-01-08"),
                    On("2027-01-15"),
                    15,
                    Other,
                    2,
                    []))).Accepted();

        ccp.To(11, "10:00");
        ccp.Send(new RequestLiability("O", position, 700), C).Refused("not-a-failing-long");
        ccp.Send(new RequestLiability("O", position, 700), A).Accepted();
        ccp.To(11, "10:00:01");
        ccp.Send(new RequestLiability("O", position, 800), A).Refused("too-late");

        Assert.Equal(B, Assert.Single(ccp.To(11, "18:00").Only<LiabilityAllocated>().Notices).Member);
        Assert.Equal(after, ccp.Open.Where(each => !each.EndsWith(" 7", StringComparison.Ordinal)));
        Assert.Equal(
            [new("BBBBB", 600), new("CCCCC", 300)],
            ccp.Send(new AllocateLoss("L", LossKind.VoluntaryEvent, Money.Eur(900), On("2027-01-08")))
                .Only<LossAllocated>().Shares);
        ccp.AssertFlat();
    }

    /// <summary>The two tables of Procedure IV, section 4, have the same values and dates.</summary>
    [Fact]
    public void Loss_allocation_reproduces_the_printed_tables()
    {
        decimal[] millions = [10, 2, 12, 3, 2, 7, 4, 10];
        string[] dates =
        [
            "2008-02-07",
            "2008-01-07",
            "2007-11-30",
            "2008-02-14",
            "2008-01-14",
            "2007-12-13",
            "2008-02-22",
            "2007-08-30",
        ];

        var shares = LossAllocation.Of(100_000, On("2008-02-22"), millions.Select(
            (value, place) => ($"P{place + 1}", value * 1_000_000, On(dates[place]))));

        Assert.Equal([25_000, 5000, 30_000, 7500, 5000, 17_500, 10_000, 0], shares.Select(share => share.Amount));
    }

    [Fact]
    public void Shares_of_a_loss_add_up_to_the_cent_and_the_period_includes_its_first_day()
    {
        var shares = LossAllocation.Of(
            100,
            On("2008-02-22"),
            "ABC".Select(name => ($"{name}", 1m, On("2007-11-22"))).Append(("D", 1m, On("2007-11-21"))));

        Assert.Equal([33.34m, 33.33m, 33.33m, 0], shares.Select(share => share.Amount));
    }
}
