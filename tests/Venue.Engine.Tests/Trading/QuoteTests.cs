using Venue.Engine.MarketMakers;
using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

public sealed class QuoteTests
{
    static readonly Owner Maker = Market.OwnerOf("BRVMT") with { Capacity = Capacity.Principal };
    static readonly QuotingTerms Terms = new(
        MinimumSize: 100, MaximumSpread: 2, RefreshSeconds: 60, MinimumPresence: 80);

    readonly Market market = new();

    public QuoteTests() => Appoint(waived: false);

    [Fact]
    public void A_quote_replaces_the_last_as_a_whole_and_never_trades_with_it()
    {
        Quote(1.98m, 2.02m).Accepted();

        Assert.Empty(Quote(2.02m, 2.04m, 150).All<Traded>());
        Assert.Equal("150@2.02 | 150@2.04", market.Shown);
    }

    [Theory]
    [InlineData(1.98, 2.03, 100, "quote-too-wide")]
    [InlineData(1.99, 2.01, 99, "quote-too-small")]
    [InlineData(2.00, 2.00, 100, "quote-crossed")]
    [InlineData(1.99, 2.005, 100, "off-tick")]
    public void A_refused_quote_leaves_the_last_standing(decimal bid, decimal ask, long size, string code)
    {
        // Exactly 2% of its middle.
        Quote(1.98m, 2.02m).Accepted();

        Quote(bid, ask, size).Refused(code);
        Assert.Equal("100@1.98 | 100@2.02", market.Shown);
    }

    [Fact]
    public void One_side_cannot_be_amended()
    {
        var bid = Quote(1.98m, 2.02m).Only<QuoteEntered>().Bid;

        market.Send(new AmendOrder(bid, new OrderChange(Quantity: 1), default)).Refused("quote-replaced-whole");
    }

    [Fact]
    public void Under_a_waiver_a_quote_may_be_small_and_wide()
    {
        Appoint(waived: true);

        Quote(1.50m, 2.50m, 1).Accepted();
    }

    [Theory]
    [InlineData("11:01:00", 0, true)]
    [InlineData("11:01:01", 1, false)]
    public void A_quote_that_was_hit_must_be_refreshed_in_time(string refreshed, int late, bool met)
    {
        Quote(1.98m, 2.02m);
        market.Until("11:00").With("a buy 1 2.02").Until(refreshed);
        Quote(1.98m, 2.02m);

        var day = Close();
        var gap = (decimal)(At(refreshed) - At("11:00")).TotalSeconds;
        Assert.Equal(new QuotingTimes(19_500, 19_500 - gap, 0, 1, late, gap), day.Times);
        Assert.Equal((met, met), (day.Met, day.EarnsRebate));
    }

    /// <summary>A fifth of 10:00 to 15:25 is 65 minutes.</summary>
    [Theory]
    [InlineData("11:05:00", 80.00, true)]
    [InlineData("11:05:01", 79.99, false)]
    public void Presence_is_the_share_of_continuous_trading_with_a_valid_quote(string from, decimal presence, bool met)
    {
        market.Until(from);
        Quote(1.98m, 2.02m);

        var day = Close();
        Assert.Equal((presence, met), (day.Times.Presence, day.Met));
    }

    [Fact]
    public void A_day_that_is_wholly_waived_leaves_the_rebate_as_it_was()
    {
        Appoint(waived: true);

        var day = Close();
        Assert.Equal((19_500m, null), (day.Times.Waived, day.EarnsRebate));
    }

    [Fact]
    public void A_conflict_of_interest_takes_out_the_firms_own_orders_and_leaves_it_those_of_clients()
    {
        Quote(1.98m, 2.02m).Accepted();
        market.With("a buy 10 1.97 by=BRVMT");

        market.Send(new SetMarketMakers(Terms, [new(Maker.Member, Waived: true, Precluded: true)])).Accepted();

        Quote(1.98m, 2.02m).Refused("conflict-of-interest");
        market.Send(new ReportOffExchangeTrade(Maker, Side.Sell, Price.From(2), 10, new("ALFMT")))
            .Refused("conflict-of-interest");
        market.With("b buy 10 1.96 by=BRVMT");
        Assert.Equal(2, market.Stream.State.Orders.Count);
    }

    void Appoint(bool waived) => market.Send(new SetMarketMakers(Terms, [new(Maker.Member, waived)])).Accepted();

    Outcome Quote(decimal bid, decimal ask, long size = 100) =>
        market.Send(new EnterQuote(Maker, Price.From(bid), size, Price.From(ask), size));

    QuotingMeasured Close() =>
        market.Until("16:00").Stream.History.Select(each => each.Fact).OfType<QuotingMeasured>().Single();
}
