using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

public sealed class ClaimTests
{
    static Entitlement Event(int ex, int record, decimal? cash, decimal ratio = 1) => new(new(
        "E", Share, new(2027, 1, ex), new(2027, 1, record), On("2027-01-20"), cash is null ? null : Money.Eur(cash.Value),
        ratio));

    static string[] Claims(Ccp ccp) => [.. ccp.Open.Where(it => it.EndsWith(" 20", StringComparison.Ordinal))];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_is_bought_between_a_record_date_and_a_later_ex_date_is_owed_the_dividend(bool hasSettled)
    {
        var ccp = new Ccp("france");
        ccp.Send(new AnnounceEntitlement(Event(ex: 12, record: 5, cash: 3))).Accepted();
        ccp.Send(new AnnounceEntitlement(Event(ex: 12, record: 5, cash: 3))).Refused("already-announced");
        ccp.To(6, "10:00");
        ccp.Trade(A, B, 10_000);
        ccp.To(8, "15:00");
        if (hasSettled) ccp.Deliver();

        ccp.To(12, "10:00");

        Assert.Equal(["A 0 -30000 20", "B 0 30000 20"], Claims(ccp));
        ccp.Send(new SubmitOtcTrade("late", A, B, Share, 1, 10, On("2027-01-11"))).Refused("too-late");
        ccp.AssertFlat();
    }

    [Fact]
    public void So_are_the_new_shares_of_a_split_and_what_went_ex_and_settled_early_gives_its_dividend_back()
    {
        var (split, early) = (new Ccp("france"), new Ccp("france"));
        split.Send(new AnnounceEntitlement(Event(ex: 12, record: 5, cash: null, ratio: 3)));
        early.Send(new AnnounceEntitlement(Event(ex: 5, record: 11, cash: 3)));

        foreach (var ccp in new[] { split, early })
        {
            ccp.To(6, "10:00");
            ccp.Trade(A, B, 100);
            ccp.To(8, "15:00");
            ccp.Deliver();
            ccp.To(12, "10:00");
        }

        Assert.Equal(["A 200 0 20", "B -200 0 20"], Claims(split));
        Assert.Equal(["A 0 300 20", "B 0 -300 20"], Claims(early));
    }

    /// <summary>A dividend of 1 on 1,000. A is due the treaty rate, and receipts bear 15% and a fee of 0.02.</summary>
    [Theory]
    [InlineData("portugal", "2027-02-15", 1000, 1000)]
    [InlineData("portugal", "2027-02-16", 785, 785)]
    [InlineData("norway", "2027-01-08", 850, 750)]
    [InlineData("depositary-receipts", "2027-01-08", 830, 830)]
    public void Claims_follow_the_markets_second_rates(string market, string day, int received, int paid)
    {
        var (ccp, dividend) = (new Ccp(market), Event(ex: 5, record: 6, cash: 1));
        ccp.Send(new SetProfile(A, new(TreatyRate: true)));
        ccp.Fail(A, B, 1000);
        ccp.Send(new AnnounceEntitlement(
            market is HomeMarket.DepositaryReceipts ? dividend with { Withholding = 15, Fee = 0.02m } : dividend));

        ccp.Stream.AdvanceTo($"{day}T10:00");

        Assert.Equal([$"A 0 {-received} 20", $"B 0 {paid} 20"], Claims(ccp));
    }

    /// <summary>10,000 sold at 10, and the buy-in is on order from the 12th.</summary>
    [Theory]
    [InlineData(10, 1, 1.2, 20_000)]
    [InlineData(1, 15, 18, 80_000)]
    public void A_buy_ins_limit_follows_a_split_and_the_price(int ratio, decimal price, decimal limit, decimal cost)
    {
        var ccp = new Ccp();
        ccp.Fail(A, B, 10_000);
        var id = ccp.To(12, "10:00").Only<BuyInChanged>().BuyIn.Id;
        ccp.Send(new AnnounceEntitlement(Event(ex: 13, record: 14, cash: null, ratio))).Accepted();
        ccp.To(15, "10:00");
        ccp.Send(new SetClose(Share, price, On("2027-01-15")));

        Assert.Equal(limit, Assert.Single(ccp.House.BuyIns.Values).LimitPrice);
        Assert.Equal(cost, ccp.Send(new DischargeBuyIn(id)).Only<BuyInChanged>().BuyIn.Cost);
        ccp.AssertFlat();
    }

    [Fact]
    public void What_replaces_a_fail_on_the_record_date_still_passes_on_the_dividend()
    {
        var ccp = new Ccp("austria");
        ccp.Fail(A, B, 1000);
        ccp.Send(new AnnounceEntitlement(Event(ex: 11, record: 12, cash: 1)));
        ccp.Send(new ExecuteBuyIn(ccp.To(12, "10:00").Only<BuyInChanged>().BuyIn.Id, C, 10)).Accepted();

        ccp.To(13, "10:00");

        Assert.Equal(["A 0 -750 20", "C 0 750 20"], Claims(ccp));
    }

    /// <summary>GBP 1,000 was EUR 2,000 on the day, and is 1,000 now.</summary>
    [Fact]
    public void A_loss_is_shared_at_the_exchange_rates_of_its_calculation_date()
    {
        var (ccp, day) = (new Ccp(), On("2026-12-31"));
        ccp.History("GBP", [0.5m, 1]);
        ccp.House.Fails.Add(new(LossKind.VoluntaryEvent, A, new(1000, Currency.Gbp), day));
        ccp.House.Fails.Add(new(LossKind.VoluntaryEvent, B, Money.Eur(1000), day));

        var shares = ccp.Send(new AllocateLoss("L", LossKind.VoluntaryEvent, Money.Eur(900), day)).Only<LossAllocated>();

        Assert.Equal([600, 300], shares.Shares.Select(it => it.Amount));
    }
}
