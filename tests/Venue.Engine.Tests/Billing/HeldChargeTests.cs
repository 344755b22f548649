using Venue.Engine.Billing;

namespace Venue.Engine.Tests.Billing;

public class HeldChargeTests
{
    readonly Books books = new(chargesSamples: false);

    decimal[] Fees => [.. books.All<FeeCharged>().Where(it => it.Line.Payer is "ALFMT").Select(it => it.Line.Net)];

    [Fact]
    public void A_trade_is_priced_in_the_tier_that_it_fell_in_and_a_cancelled_one_not_at_all()
    {
        books.Trade(1000, 10);
        books.Trade(1000, 10);
        books.Trade(1000, 10);
        books.Send(new CancelCharges(TradeId.Of(Books.Share, 3))).Accepted();
        books.On("2027-01-05");
        Assert.Empty(Fees);

        var from = new LocalDate(2027, 1, 6);
        books.Send(new SetTariffItem(new(Fee.Trading, from, Engine.Finance.Market.Securities, BasisPoints: 10, Tiers: [new(15_000, 2)])));
        Assert.Empty(Fees);

        // 10,000 at 10 basis points. Then 5,000 at 10 and 5,000 at 2.
        books.On("2027-01-06");
        Assert.Equal([10.00m, 6.00m], Fees);
        Assert.Empty(books.Ledger.Unpriced);
    }

    [Fact]
    public void An_outage_is_refunded_only_once_the_membership_fee_has_a_price()
    {
        const Engine.Finance.Market Triparty = Engine.Finance.Market.Triparty;
        books.On("2027-01-01");
        books.Send(new MakeCharge(new(Books.Alfa, Fee.Membership, Triparty, "ALFMT", "Fee") { Yearly = true })).Accepted();
        books.On("2027-04-01");

        var outage = new RefundOutage(Triparty, new(2027, 3, 1), new(2027, 3, 10), "Suspended");
        books.Send(outage).Refused("fee-unpriced");

        // 3,650 a year is 10 a day.
        books.Send(new ConfirmPrices(Fee.Membership)).Accepted();
        Assert.Equal(-100m, books.Send(outage).Only<OutageRefunded>().Outage.Refunds.Single().Line.Net);
    }

    [Fact]
    public void Late_interest_waits_for_a_base_rate()
    {
        var due = books.Bill(36_500).Due;
        books.On("2027-02-01");
        Assert.Equal([36_500m], Fees);

        // 36,500 at 5% and a margin of 5% is 10 a day.
        books.Send(new SetBaseRate(new LocalDate(2026, 1, 1), 5));
        books.On("2027-03-01");
        Assert.Equal(10m * Period.DaysBetween(due, new LocalDate(2027, 3, 1)), Fees.Skip(1).Sum());
    }
}
