using Venue.Engine.Clearing;
using Venue.Engine.Membership;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

public class MarginTests
{
    /// <summary>
    /// Fifty rises of 25% and fifty falls of 20% have a mean of 2.5% and a sample deviation of 22.5% x sqrt(100 / 99).
    /// Times 2.326348 and sqrt(3), that is 91.1172%.
    /// </summary>
    const decimal Swing = 0.911172m;

    static readonly decimal[] Swinging = [.. Enumerable.Range(0, 101).Select(day => day % 2 == 0 ? 10 : 12.5m)];

    /// <summary>Closes that are real, and move too little to count.</summary>
    static IEnumerable<decimal> Barely(decimal price, int days) =>
        Enumerable.Range(0, days).Select(back => price + (days - 1 - back) % 2 * 0.000000001m);

    [Fact]
    public void Value_at_risk_equals_that_of_the_covariance_matrix()
    {
        var random = new Random(5);
        var closes = Enumerable.Range(0, 6)
            .Select(_ => Enumerable.Range(0, 130).Select(_ => 50 + 10 * random.NextDouble()).ToArray()).ToArray();
        double[] exposures = [1000, -700, 250, -40, 900, -1200];
        var returns = Array.ConvertAll(
            closes, series => series[^100..].Zip(series[^101..], (now, before) => now / before - 1).ToArray());
        double Covariance(double[] x, double[] y) =>
            x.Zip(y, (a, b) => (a - x.Average()) * (b - y.Average())).Sum() / 99;

        var variance = (
            from i in Enumerable.Range(0, 6)
            from j in Enumerable.Range(0, 6)
            select exposures[i] * exposures[j] * Covariance(returns[i], returns[j])).Sum();
        var (total, shares) = ValueAtRisk.Of([.. exposures.Zip(closes)]);

        Assert.Equal(2.326347874 * Math.Sqrt(3 * variance), total, 5);
        Assert.Equal(total, shares.Sum(), 6);
    }

    [Fact]
    public void A_loss_is_collected_a_gain_is_not_and_short_history_takes_a_haircut()
    {
        var ccp = new Ccp();
        ccp.History($"{Share}", Swinging);
        ccp.Trade(A, B, 1000, price: 11);
        ccp.Send(new Novate([ccp.Leg(A, B, 100, 9) with { Isin = Other }]));
        ccp.Send(new SetSpecialCharge(A, ClearingAccount.House, 77, "Concentration"));

        var sheets =
            ccp.To(5, "08:00").All<MarginSet>().Where(each => !each.Intraday).Select(each => each.Sheet).ToList();

        Assert.Equal([(900m, 200m, 77m), (0m, 200m, 0m)], sheets.Select(
            sheet => (sheet.MarkToMarket, sheet.Haircuts, sheet.SpecialCharge)));
        Assert.Equal(10_000 * Swing, sheets[0].ValueAtRisk, 1);
        Assert.Equal(1177 + sheets[0].ValueAtRisk, sheets[0].Total);
    }

    [Fact]
    public void Exchange_rates_move_the_margin_of_a_participant_in_another_currency()
    {
        var ccp = new Ccp();
        ccp.Send(new Choose(A, new(Currency.Gbp))).Refused("no-exchange-rate");
        ccp.History($"{Share}", Barely(10, 101));
        ccp.History("GBP", Swinging.Select(close => close * 0.08m));
        ccp.Send(new Choose(A, new(Currency.Gbp))).Accepted();
        ccp.Trade(A, B, 1000);

        var sheets =
            ccp.To(5, "08:00").All<MarginSet>().Where(each => !each.Intraday).Select(each => each.Sheet).ToList();

        Assert.Equal(8000 * Swing, sheets[0].ValueAtRisk, 1);
        Assert.Equal(0, sheets[1].ValueAtRisk);
        Assert.Equal(760_000_000, Cover.Of(ccp.House, A, Purpose.HouseMargin).Worth(ccp.House, Monday));
    }

    /// <summary>Worth 12,000: the seller's loss of 2,000 counts, and the buyer's gain does not.</summary>
    [Theory]
    [InlineData(7, 600)]
    [InlineData(14, 1200)]
    public void Fails_pay_five_percent_and_their_own_loss_and_more_when_aged(int day, decimal charge)
    {
        var ccp = new Ccp("ireland");
        ccp.Fail(A, B, 1000);
        ccp.Send(new SetClose(Share, 12, On("2027-01-04")));
        ccp.To(day, "06:00");

        var sheets = ccp.To(day, "08:00").All<MarginSet>().Select(each => (each.Sheet.Fails, each.Sheet.MarkToMarket));

        Assert.Equal([(charge, 0m), (charge + 2000, 0m)], sheets);
    }

    [Fact]
    public void The_back_test_adds_what_would_have_covered_99_percent()
    {
        static BackTest After(int days, params decimal[] losses) =>
            new(
                [],
                [.. losses.Concat(Enumerable.Repeat(0m, days - losses.Length)).Select(
                    loss => new BackTestResult(Monday, 100, loss))]);

        Assert.Equal(
            [0, 0.5m, 0.2m, 0],
            new[] { After(99, 90), After(99, 150, 120), After(100, 150, 120), After(250, 150, 120) }.Select(
                test => test.AddOnShare));
    }

    [Fact]
    public void A_forecast_is_set_against_the_three_days_after_it()
    {
        var ccp = new Ccp("ireland");
        ccp.History($"{Share}", Swinging);
        ccp.Fail(A, B, 1000);
        ccp.To(7, "20:00");
        ccp.Send(new SetClose(Share, 25, On("2027-01-07")));

        var seller = ccp.To(8, "08:00").All<MarginSet>().Single(each => each.Sheet.Member == B);

        Assert.Equal((On("2027-01-04"), 15_000m), (Assert.Single(seller.Results).Date, seller.Results[0].Loss));
        Assert.Equal(15_000 / (10_000 * Swing) - 1, seller.Sheet.AddOn / seller.Sheet.ValueAtRisk, 4);
    }

    [Fact]
    public void A_missed_call_stops_clearing_for_the_participant_until_it_is_paid()
    {
        var ccp = new Ccp(rich: false);
        ccp.Send(new MoveCollateral(B, Purpose.HouseMargin, "EUR", 5000));
        foreach (var firm in new[] { A, B }) ccp.Send(new MoveCollateral(firm, Purpose.GuaranteeFund, "EUR", 2000));
        ccp.To(4, "15:00");
        ccp.Trade(A, B, 1000);

        var call = ccp.To(5, "10:30").Only<CollateralCallChanged>().Call;
        Assert.Equal((A, 2000m, At("2027-01-05T10:30")), (call.Member, call.Amount, call.DueBy));
        Assert.Equal(SanctionKind.Suspend, Assert.Single(
            ccp.To(5, "10:30:01").Only<CollateralCallChanged>().Sanctions(default)).Kind);
        ccp.Trade(A, B, 1).Only<TradeRejected>();

        Assert.Empty(
            ccp.Send(new MoveCollateral(A, Purpose.HouseMargin, "EUR", 1500)).Only<CollateralCallChanged>().Sanctions(
                default));
        var paid = ccp.Send(new MoveCollateral(A, Purpose.HouseMargin, "EUR", 500)).Only<CollateralCallChanged>();
        Assert.Equal(SanctionKind.Lift, Assert.Single(paid.Sanctions(default)).Kind);

        ccp.Send(new MoveCollateral(B, Purpose.HouseMargin, "EUR", -3000.01m)).Refused("not-in-excess");
        ccp.Send(new MoveCollateral(B, Purpose.HouseMargin, "CHF", 1)).Refused("not-acceptable");
        ccp.Send(new MoveCollateral(B, Purpose.HouseMargin, "EUR", -3000)).Accepted();
        ccp.Stream.AssertRebuilds();
    }

    [Fact]
    public void An_intraday_call_is_due_in_an_hour_at_an_eligible_bank()
    {
        var (ccp, bank) = (new Ccp(rich: false), new PaymentBank("BANKMTMT", "Bank", "A-"));
        ccp.Send(new SetBank(bank with { Rating = "BBB+" })).Refused("not-eligible");
        ccp.Send(new SetBank(bank with { Rating = "Baa1" })).Refused("not-eligible");
        ccp.Send(new SetBank(bank with { Rating = "Good" })).Refused("bad-rating");
        ccp.Send(new SetBank(bank with { Rating = "Aa1" })).Accepted();
        ccp.Send(new SetBank(bank)).Accepted();
        ccp.Send(new DesignateBank(A, Currency.Usd, bank.Bic)).Refused("no-uk-branch");
        ccp.Send(new DesignateBank(A, Currency.Eur, bank.Bic)).Accepted();
        ccp.Trade(A, B, 1000);

        var calls =
            ccp.Send(new RunIntraday()).All<CollateralCallChanged>().Select(each => (each.Call.Bank, each.Call.DueBy));
        var warned = ccp.Send(new SetBank(bank with { Warnings = 2 })).Only<BankSet>().Bank;

        Assert.Equal([("BANKMTMT", At("2027-01-04T11:00")), ("SAMPMTMT", At("2027-01-04T11:00"))], calls);
        Assert.Equal((true, false), (warned.Serves(A, On("2027-04-04")), warned.Serves(A, On("2027-04-05"))));
    }

    /// <summary>
    /// The share once halved and has been still since, so there is no margin. A and C would lose 30,000 and 10,000. By
    /// volume and netting A takes 3/8 of that, B a half and C 1/8.
    /// </summary>
    [Fact]
    public void The_fund_covers_the_two_worst_losses_of_ten_years_and_is_shared_out()
    {
        var ccp = new Ccp();
        ccp.History($"{Share}", [.. Enumerable.Repeat(20m, 10), .. Barely(10, 2400)]);
        ccp.Send(new ChangeSettings(ccp.House.Settings with { VolatilityFloor = false }));
        ccp.Send(new ChangeSettings(ccp.House.Settings with { MinimumContribution = 6000 }));
        ccp.Send(new SetProfile(A, new(RatingFactor: 2, RatingAmount: 1, Interoperates: true)));
        ccp.Send(new SetProfile(C, new(Interoperates: true)));
        ccp.Send(new NoteClearingStanding(ccp.House.Members[A].Standing with { Member = new("OTHER") }));
        ccp.Send(new SetProfile(new("OTHER"), new(IsClearingHouse: true, Requires: 800)));
        ccp.Trade(A, B, 6000);
        ccp.Trade(C, B, 2000);

        var funds = ccp.To(5, "08:00").Only<FundsSet>();

        Assert.Equal(40_000, funds.Stress.Amount);
        Assert.Equal([(30_001m, 600m), (20_000m, 0m), (6000m, 200m)], funds.Shares.Select(
            share => (share.Contribution, share.Interoperating)));
    }

    /// <summary>(12 - 9) x 156%, since (12 + 2) / 9 is 155.6%.</summary>
    [Theory]
    [InlineData(9, 0)]
    [InlineData(12, 4.68)]
    public void The_capital_risk_premium_follows_its_formula(decimal margin, decimal premium) =>
        Assert.Equal(premium, GuaranteeFund.Premium(margin, contribution: 2, capital: 9));
}
