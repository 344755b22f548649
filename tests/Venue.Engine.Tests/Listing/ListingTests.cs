using System.Globalization;
using Venue.Engine.Listing;

namespace Venue.Engine.Tests.Listing;

public sealed class ListingTests
{
    static readonly Instrument Share =
        new(
            Isin.WithCheckDigit("ZZ000000001"),
            "AAA",
            "A plc",
            InstrumentClass.Equity,
            Currency.Eur,
            TradingParameters.DefaultFor(default));

    readonly Stream<ListingRegister> register = new(At("10:00"));

    public ListingTests() => register.Send(new ListInstruments([new(Share, 2m)], "seed"));

    [Theory]
    [InlineData(1, 0.05, 0.0005)]
    [InlineData(1, 1.99, 0.01)]
    [InlineData(1, 2, 0.02)]
    [InlineData(4, 14.6, 0.01)]
    [InlineData(6, 0.5, 0.0001)]
    [InlineData(6, 1_000_000, 10)]
    public void A_shares_tick_comes_from_its_price_and_band(int band, decimal price, decimal tick) =>
        Assert.Equal(tick, TickAt(band, price));

    [Fact]
    public void The_tick_table_is_the_annex_of_RTS_11()
    {
        foreach (var row in File.ReadLines(Checkout.OutsideData("rts11.csv")).Skip(1).Select(line => line.Split(',')))
        {
            decimal Cell(int index) =>
                row[index] is "" ? 1e9m : decimal.Parse(row[index], CultureInfo.InvariantCulture);

            for (var band = 1; band <= 6; band++)
                Assert.Equal(
                    (Cell(band + 1), Cell(band + 1)),
                    (TickAt(band, Math.Max(Cell(0), 0.0001m)), TickAt(band, Cell(1) - 0.0001m)));
        }
    }

    [Fact]
    public void Each_admission_stands_alone()
    {
        var other = Share with { Isin = Isin.WithCheckDigit("ZZ000000002") };

        var outcome = register.Send(
            new ListInstruments([new(Share, 2m), new(other, -1m), new(other, null), new(other, null)], "seed"));

        Assert.Equal(
            [(0, "already-listed"), (1, "bad-reference-price"), (3, "already-listed")],
            outcome.All<ListingRefused>().Select(each => (each.Index, each.Refusal.Code)));
        Assert.Equal(other, outcome.Only<InstrumentListed>().Instrument);
    }

    [Fact]
    public void A_parameter_change_waits_for_its_day()
    {
        var wider = Share.Parameters with { DynamicRange = 5 };
        register.Send(new ChangeParameters(Share.Isin, wider, null, On("2026-12-20"))).Refused("date-in-the-past");
        register.Send(new ChangeParameters(Share.Isin, wider with { Lot = 0 }, null, null)).Refused("bad-parameter");
        register.Send(new ChangeParameters(Share.Isin, wider, null, On("2026-12-23"))).Accepted();

        Assert.Empty(register.AdvanceTo("2026-12-22T23:59:59").Events);
        register.AssertRebuilds();
        Assert.Equal(wider, register.AdvanceTo("2026-12-23T00:00").Only<InstrumentChanged>().Instrument.Parameters);
    }

    [Fact]
    public void Only_a_business_day_to_come_can_be_closed()
    {
        register.Send(new AddClosingDay(new(Monday, "Too late"))).Refused("date-in-the-past");
        register.Send(new AddClosingDay(new(On("2026-12-25"), "Christmas"))).Refused("already-closed");

        var published = register.Send(new AddClosingDay(new(On("2026-12-24"), "Christmas Eve")))
            .Only<TimetablePublished>();

        Assert.Equal([Share.Isin], published.Books);
        Assert.False(published.Timetable.Calendar.IsOpen(On("2026-12-24")));
    }

    [Fact]
    public void Hours_must_leave_room_for_the_auctions() => register
        .Send(new SetTradingHours(default, TradingHours.DefaultFor(default) with { Close = new LocalTime(15, 30) }))
        .Refused("bad-hours");

    static decimal TickAt(int band, decimal price) =>
        new TickTable(new(null, band, 1)).At(Price.From(price)).ToDecimal();
}
