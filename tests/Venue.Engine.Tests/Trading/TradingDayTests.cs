using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

public sealed class TradingDayTests
{
    [Theory]
    [InlineData("08:59:59", "closed", "closed")]
    [InlineData("09:00", "pre-trading", "pre-trading")]
    [InlineData("09:30", "opening-auction", "opening-auction")]
    [InlineData("09:32", "opening-auction", "opening-auction")]
    [InlineData("09:32:30", "continuous", "continuous")]
    [InlineData("10:28", "continuous", "closing-auction")]
    [InlineData("10:30:30", "continuous", "post-trading")]
    [InlineData("15:25", "closing-auction", "post-trading")]
    [InlineData("15:30", "closing-auction", "post-trading")]
    [InlineData("15:30:30", "post-trading", "post-trading")]
    [InlineData("16:00", "closed", "closed")]
    [InlineData("2026-12-25T10:00", "closed", "closed")]
    [InlineData("2026-12-26T10:00", "closed", "closed")]
    [InlineData("2027-07-01T09:00", "pre-trading", "pre-trading")]
    public void Phases_follow_the_timetable(string time, string share, string bill)
    {
        Assert.Equal(share, new Market("00:00").Until(time).Phase.Word());
        Assert.Equal(bill, new Market("00:00", kind: InstrumentClass.TreasuryBill).Until(time).Phase.Word());
        Assert.Equal(share, new Market(time).Phase.Word());
    }

    [Fact]
    public void Random_ends_take_every_second_from_1_to_30_and_repeat_with_their_seed()
    {
        static int End(int seed) =>
            (int)(new Market("09:30", seed: $"{seed}").Book.Session.Due - At("09:32")).TotalSeconds;

        Assert.Equal(Enumerable.Range(1, 30), Enumerable.Range(0, 400).Select(End).Distinct().Order());
        Assert.Equal(End(7), End(7));
    }

    [Fact]
    public void The_public_book_is_closed_then_indicative_then_open()
    {
        var market = new Market("09:00")
            .With("a buy 10 1.99", "b buy 10 1.98", "h buy 5 2.00 hidden", "c sell 10 2.01");
        Assert.Equal("|", market.Shown);
        Assert.Equal("10@1.99 | 10@2.01", market.Until("09:30").Shown);

        market.With("d sell 3 2.00");

        Assert.Equal("|", market.Shown);
        Assert.Equal(
            new AuctionPrice(Market.At(2.00m), 3, 2, PriceRule.HighestVolume),
            PublicBook.Of(market.Book, 5).Indicative);
        Assert.Equal("10@1.99 10@1.98 | 10@2.01", market.UntilCallEnds().Shown);
    }

    [Fact]
    public void Conditions_are_refused_outside_continuous_trading_and_bills_take_only_limits()
    {
        new Market("09:10").Try("a buy 1 2.00 ioc").Refused("condition-outside-continuous");
        new Market("16:00").Try("a buy 1 2.00").Refused("market-closed");
        new Market(kind: InstrumentClass.TreasuryBill).Try("a buy 1 market").Refused("limit-orders-only");
    }

    [Fact]
    public void A_restricted_order_waits_for_its_phase_and_keeps_its_stamp()
    {
        var market = new Market("09:00").With(
            "close sell 1 2.00 closing-auction", "cont sell 1 2.00 continuous", "any sell 2 2.00", "a buy 1 2.00");

        market.Until("10:00").With("b buy 1 2.00").Until("15:26").With("c buy 1 2.00").Until("15:31");

        Assert.Equal(["a any 1 2.00", "b cont 1 2.00", "c close 1 2.00"], market.Trades);
    }

    [Fact]
    public void An_iceberg_counts_whole_in_an_auction_and_then_shows_a_new_peak()
    {
        var market = new Market("09:00")
            .With("i sell 100 2.00 peak=10", "b sell 5 2.00", "a buy 35 2.00")
            .Until("10:00");

        Assert.Equal(["a i 35 2.00"], market.Trades);
        Assert.Equal(("b i", "| 15@2.00"), (market.Live, market.Shown));
    }

    [Fact]
    public void Market_to_limit_orders_take_the_auction_price_or_are_deleted()
    {
        Assert.Equal(
            "6@2.01 |", new Market("09:00").With("a buy 10 market-to-limit", "b sell 4 2.01").Until("10:00").Shown);
        Assert.Equal("", new Market("09:00").With("a buy 10 market-to-limit").Until("10:00").Live);
    }

    [Fact]
    public void Orders_expire_at_the_close_of_their_last_day()
    {
        var market = new Market()
            .With("day buy 1 1.00", "dated buy 1 1.00 2026-12-23", "gtc buy 1 1.00 gtc")
            .Until("15:45")
            .With("next buy 1 1.00");

        Assert.Equal("dated gtc next", market.Until("16:00").Live);
        Assert.Equal("dated gtc", market.Until("2026-12-22T16:00").Live);
        Assert.Equal("gtc", market.Until("2027-12-15T15:59").Live);
        Assert.Equal("", market.Until("2027-12-15T16:00").Live);
    }

    [Fact]
    public void The_official_close_is_the_auctions_price_else_the_last_else_the_previous()
    {
        var market = new Market()
            .With("a buy 1 2.05", "b sell 1 2.05")
            .Until("15:26")
            .With("c buy 1 2.10", "d sell 1 2.10")
            .Until("2026-12-22T10:00").With("e buy 1 2.20", "f sell 1 2.20")
            .Until("2026-12-23T17:00");

        var closes = market.Stream.History.Select(each => each.Fact).OfType<DayClosed>();

        Assert.Equal([2.10m, 2.20m, 2.20m], closes.Select(day => day.OfficialClose.ToDecimal()));
    }

    [Fact]
    public void A_halt_lasts_over_night_allows_only_cancels_and_ends_with_a_call()
    {
        var market = new Market().With("a buy 1 2.00 gtc", "b buy 1 2.00 gtc");
        market.Send(new Resume()).Refused("nothing-to-resume");
        market.Send(new Halt("News is pending")).Accepted();

        market.Until("2026-12-22T11:00").Try("c sell 1 2.00").Refused("instrument-halted");
        market.Amend("a", quantity: 2).Refused("instrument-halted");
        market.Cancel("a").Accepted();
        market.Send(new Resume()).Accepted();

        Assert.Equal((Phase.VolatilityAuction, "b"), (market.Phase, market.Live));
    }

    [Fact]
    public void A_day_ends_only_when_every_book_has_closed_it()
    {
        var (first, second) = (Isin.WithCheckDigit("ZZ000000001"), Isin.WithCheckDigit("ZZ000000002"));
        var days = new Stream<MarketDays>(At("16:00"));
        days.Send(new ExpectBook(first, Monday));
        days.Send(new ExpectBook(second, Monday));

        Assert.Empty(days.Send(new NoteBookClosed(first, Monday)).All<MarketDayEnded>());
        Assert.Empty(days.Send(new NoteBookClosed(first, Monday.PlusDays(1))).All<MarketDayEnded>());
        Assert.Equal(Monday, days.Send(new NoteBookClosed(second, Monday)).Only<MarketDayEnded>().Date);
        days.AssertRebuilds();
    }
}
