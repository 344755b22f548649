using Venue.Engine.Billing;
using Venue.Engine.Trading;
using static Venue.Engine.Tests.Billing.Books;

namespace Venue.Engine.Tests.Billing;

public sealed class FeeTests
{
    readonly Books books = new();

    static decimal[] Fees(Outcome outcome) => [.. outcome.All<FeeCharged>().Select(fee => fee.Line.Net)];

    [Theory]
    [InlineData(10_000, 2.48, 4.96)] // 24,800 at 2 bp
    [InlineData(100, 2.48, 0.50)] // 0.0496 is below the minimum
    [InlineData(1_000_000, 2.48, 250)] // 496 is above the cap
    [InlineData(12_525, 1, 2.51)] // 2.505 rounds up
    public void Each_side_pays_basis_points_between_the_minimum_and_the_cap(
        long quantity, decimal price, decimal fee) =>
        Assert.Equal([fee, fee], Fees(books.Trade(quantity, price)));

    [Fact]
    public void A_bond_pays_its_own_rate_on_its_value_in_its_own_currency()
    {
        var line = books.Trade(1_000_000, 101.20m, Bond).All<FeeCharged>()[0].Line;

        Assert.Equal((1_012_000m, 50.60m, Currency.Usd), (line.Value!.Value, line.Net, line.Currency));
        Assert.Equal($"{Bond}-T1", line.Reference);
    }

    [Fact]
    public void A_trade_that_crosses_a_tier_pays_each_rate_on_its_part_and_a_new_month_starts_again()
    {
        books.Trade(9_600_000, 1);

        // 400,000 at 2 bp and 600,000 at 1.5 bp.
        Assert.Equal(80m + 90m, Fees(books.Trade(1_000_000, 1))[0]);
        Assert.Equal(150m, Fees(books.Trade(1_000_000, 1))[0]);

        books.On("2027-01-04");
        Assert.Equal(200m, Fees(books.Trade(1_000_000, 1))[0]);
    }

    [Fact]
    public void A_market_maker_gets_its_rebate_only_on_its_own_account_and_only_while_it_is_one()
    {
        books.Send(new NoteMarketMaking(new(Alfa, Share, EarnsRebate: true)));

        Assert.Equal([20m, -10m, 20m], Fees(books.Trade(100_000, 1, alfa: Capacity.Principal)));
        Assert.Equal([20m, 20m], Fees(books.Trade(100_000, 1)));

        books.Send(new NoteMarketMaking(new(Alfa, Share, EarnsRebate: false)));
        Assert.Equal([20m, 20m], Fees(books.Trade(100_000, 1, alfa: Capacity.Principal)));
    }

    [Fact]
    public void A_term_contract_pays_basis_points_a_year_and_is_charged_once()
    {
        var charge = new Charge(Alfa, Fee.Trading, Market.Triparty, "TC1", "Contract")
        {
            Value = Money.Eur(100_000_000),
            Days = 9,
        };

        // 100 million at 0.5 bp is 5,000 a year, and 9 days are a fortieth of 360.
        Assert.Equal([125m], Fees(books.Send(new MakeCharge(charge))));
        Assert.Empty(books.Send(new MakeCharge(charge)).Events);
    }

    [Fact]
    public void A_cancelled_trade_is_credited_once_and_no_longer_counts_towards_a_tier()
    {
        books.Trade(10_000_000, 1);
        var credits = books.Send(new CancelCharges($"{Share}-T1")).All<FeeCredited>();

        Assert.Equal([-250m, -250m], credits.Select(credit => credit.Line.Net));
        Assert.Empty(books.Send(new CancelCharges($"{Share}-T1")).Accepted().Events);
        Assert.Equal(200m, Fees(books.Trade(1_000_000, 1))[0]);

        books.On("2026-12-29");
        books.Send(new CancelCharges($"{Share}-T2")).Refused("nothing-to-credit");
        books.Stream.AssertRebuilds();
    }

    [Fact]
    public void A_settlement_participant_pays_465_pro_rata_and_then_each_January_until_it_leaves()
    {
        var payer = Payer.Outside("participant", "P1", "Custodian");
        var annual = new Charge(payer, Fee.ParticipantAnnual, Market.Securities, "P1", "Annual") { Yearly = true };

        // 21 to 31 December are 11 days of 365.
        Assert.Equal([14.01m], Fees(books.Send(new MakeCharge(annual))));
        Assert.Equal(
            [2325m], Fees(books.Send(new MakeCharge(annual with { Fee = Fee.ParticipantAdmission, Yearly = false }))));
        Assert.Equal([465m], Fees(books.On("2027-01-01")));
        Assert.Equal(("Custodian", 2804.01m), (books.Invoices[0].Name, books.Invoices[0].Total));

        books.Send(new EndYearlyCharge("P1"));
        Assert.DoesNotContain(books.On("2028-01-02").All<FeeCharged>(), it => it.Line.Fee is Fee.ParticipantAnnual);
    }

    [Fact]
    public void A_price_holds_from_its_day_and_cannot_be_backdated()
    {
        var item = new TariffItem(Fee.Trading, On("2026-12-23"), Market.Securities, BasisPoints: 3);

        books.Send(new SetTariffItem(item with { From = On("2026-12-20") })).Refused("date-in-the-past");
        books.Send(new SetTariffItem(item with { Minimum = 5, Cap = 4 })).Refused("bad-tariff");
        books.Send(new SetTariffItem(item with { Tiers = [new(10, 1), new(5, 1)] })).Refused("bad-tariff");
        books.Send(new SetTariffItem(item)).Accepted();

        Assert.Equal(20m, Fees(books.Trade(100_000, 1))[0]);
        books.On("2026-12-23");
        Assert.Equal(30m, Fees(books.Trade(100_000, 1))[0]);
    }
}
