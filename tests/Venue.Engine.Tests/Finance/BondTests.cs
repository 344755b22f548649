using System.Globalization;
using System.Text.Json.Nodes;
using Ql = QLNet;

namespace Venue.Engine.Tests.Finance;

public class BondTests
{
    [Fact]
    public void Odd_coupons_give_the_published_year_fractions() => Assert.All(Published("yearFractions"), example =>
    {
        var (start, end, to) = (Date(example, "periodStart"), Date(example, "periodEnd"), Date(example, "accrueTo"));
        var isLast = example["period"]!.ToString().EndsWith("last", StringComparison.Ordinal);
        var bond = new BondTerms(
            1,
            (int)example["couponsPerYear"]!,
            DayCount.ActualActual,
            start,
            end,
            FirstCouponDate: isLast ? null : end,
            LastCouponDate: isLast ? start : null,
            (bool?)example["endOfMonth"]);

        var fraction = bond.Interest(100, CouponSchedule.Of(bond).Single(), start, to);

        Assert.Equal(Number(example, "expectedYearFraction"), fraction, 12);
    });

    [Fact]
    public void Days_are_counted_as_published() => Assert.All(Published("dayCounts"), example => Assert.Equal(
        (int)example["expectedDays"]!,
        TextValue.Parse<DayCount>(example["convention"]!.ToString()).Days(
            Date(example, "start"), Date(example, "end"))));

    /// <summary>The gilt goes ex 8 calendar days before this coupon, and the Australian bond 7.</summary>
    [Fact]
    public void Real_bonds_accrue_as_published() => Assert.All(Published("bonds").Where(CanBeStated), example =>
    {
        var bond = new BondTerms(
            Number(example, "couponPercent"),
            (int)example["couponsPerYear"]!,
            example["convention"]!.ToString().StartsWith('3') ? DayCount.ThirtyE360 : DayCount.ActualActual,
            Date(example, "accrualStart"),
            Date(example, "maturity"),
            example["firstCoupon"] is null ? null : Date(example, "firstCoupon"),
            ExCouponDays: example["name"]!.ToString().StartsWith('G') ? 8 : 7);

        var error = bond.AccruedInterest(100, Date(example, "settlement")) - Number(example, "expectedAccruedPer100");

        Assert.InRange(Math.Abs(error), 0, Number(example, "tolerance"));
    });

    [Fact]
    public void Random_bonds_accrue_and_yield_as_in_qlnet()
    {
        var random = new Random(251);
        for (var count = 0; count < 2000; count++)
        {
            var (bond, settlement) = RandomBond(random);
            var (theirs, counter) = InQlNet(bond);
            var (date, price) = (QlDate(settlement), random.Next(9000, 11000) / 100m);

            Assert.True(
                Math.Abs(theirs.accruedAmount(date) - (double)bond.AccruedInterest(100, settlement)) < 1e-9,
                $"{bond} on {settlement}: {theirs.accruedAmount(date)}, not {bond.AccruedInterest(100, settlement)}");

            var yield = theirs.yield(
                (double)price, counter, Ql.Compounding.Compounded, (Ql.Frequency)bond.Frequency, date, 1e-10);
            Assert.True(
                Math.Abs(100 * yield - (double)bond.Yield(price, settlement)!) < 0.00006,
                $"{bond} on {settlement} at {price}: {100 * yield}, not {bond.Yield(price, settlement)}");
        }
    }

    /// <summary>(100 / 99.5 - 1) x 360 / 90.</summary>
    [Fact]
    public void A_bill_yields_simple_interest_until_it_matures()
    {
        var bill = new BondTerms(0, 0, DayCount.Actual360, On("2026-12-01"), On("2027-03-21"));

        Assert.Equal((2.0101m, 0m), (bill.Yield(99.5m, Monday), bill.AccruedInterest(100, Monday)));
        Assert.Null(bill.Yield(99.5m, bill.MaturityDate));
    }

    [Fact]
    public void A_coupon_goes_to_whoever_holds_the_bond_as_it_goes_ex()
    {
        var bond = new BondTerms(4, 2, DayCount.ActualActual, On("2020-01-15"), On("2030-01-15"), ExCouponDays: 7);

        Assert.Equal([(On("2027-01-15"), 2m)], bond.Coupons(100, On("2027-01-07"), On("2027-01-08")));
        Assert.Empty(bond.Coupons(100, On("2027-01-08"), On("2027-07-07")));
    }

    /// <summary>One example has no dates, and one counts 30/360 in the American way, which Venue does not.</summary>
    static bool CanBeStated(JsonNode example) =>
        example["maturity"] is not null && example["convention"]!.ToString() != "30/360 US";

    /// <summary>With a short or long first coupon, and settlement often inside it.</summary>
    static (BondTerms, LocalDate) RandomBond(Random random)
    {
        var frequency = random.GetItems([1, 2, 4], 1)[0];
        var maturity = new LocalDate(random.Next(2032, 2050), random.Next(1, 13), random.Next(1, 29));
        var first = maturity.PlusYears(-random.Next(4, 12));
        var issue = first.PlusDays(-random.Next(10, 2 * 360 / frequency - 5));
        var count =
            random.GetItems([DayCount.ActualActual, DayCount.ThirtyE360, DayCount.Actual360, DayCount.Actual365], 1)[0];

        return (
            new BondTerms(random.Next(1, 900) / 100m, frequency, count, issue, maturity, first, EndOfMonth: false),
            issue.PlusDays(random.Next(1, 700)));
    }

    static (Ql.FixedRateBond, Ql.DayCounter) InQlNet(BondTerms bond)
    {
        var schedule = new Ql.Schedule(
            QlDate(bond.IssueDate),
            QlDate(bond.MaturityDate),
            new Ql.Period((Ql.Frequency)bond.Frequency),
            new Ql.NullCalendar(),
            Ql.BusinessDayConvention.Unadjusted,
            Ql.BusinessDayConvention.Unadjusted,
            Ql.DateGeneration.Rule.Backward,
            false,
            QlDate(bond.FirstCouponDate!.Value));
        Ql.DayCounter counter = bond.DayCount.Code switch
        {
            "30e/360" => new Ql.Thirty360(Ql.Thirty360.Thirty360Convention.European),
            "act/360" => new Ql.Actual360(),
            "act/365f" => new Ql.Actual365Fixed(),
            _ => new Ql.ActualActual(Ql.ActualActual.Convention.ISMA),
        };

        return (
            new Ql.FixedRateBond(
                0, 100, schedule, [(double)bond.CouponRate / 100], counter, Ql.BusinessDayConvention.Unadjusted),
            counter);
    }

    static Ql.Date QlDate(LocalDate date) => new(date.Day, date.Month, date.Year);

    static IEnumerable<JsonNode> Published(string list) =>
        JsonNode.Parse(File.ReadAllText(Checkout.OutsideData("accrued-interest.json")))![list]!.AsArray().Select(
            each => each!);

    static LocalDate Date(JsonNode example, string name) => On(example[name]!.ToString());

    static decimal Number(JsonNode example, string name) =>
        decimal.Parse(example[name]!.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture);
}
