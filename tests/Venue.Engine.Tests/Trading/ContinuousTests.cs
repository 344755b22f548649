using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

public sealed class ContinuousTests
{
    [Fact]
    public void A_sweep_trades_at_the_resting_prices_and_stops_at_its_own_limit()
    {
        var market = new Market().With("a sell 10 2.00", "b sell 10 2.01", "c sell 10 2.03", "d buy 30 2.02");

        Assert.Equal(["d a 10 2.00", "d b 10 2.01"], market.Trades);
        Assert.Equal("10@2.02 | 10@2.03", market.Shown);
    }

    [Fact]
    public void A_part_filled_order_keeps_its_place() => Assert.Equal(
        ["c a 4 2.00", "d a 4 2.00"],
        new Market().With("a sell 10 2.00", "b sell 10 2.00", "c buy 4 2.00", "d buy 4 2.00").Trades);

    [Fact]
    public void Every_refill_of_an_iceberg_trades_before_a_hidden_order_at_its_price() => Assert.Equal(
        ["c i 5 2.00", "c i 5 2.00", "c h 2 2.00"],
        new Market().With("h sell 10 2.00 hidden", "i sell 10 2.00 peak=5", "c buy 12 2.00").Trades);

    [Fact]
    public void An_incoming_iceberg_uses_up_its_peaks() =>
        Assert.Equal("| 2000@2.00", new Market().With("a buy 18000 2.00", "i sell 50000 2.00 peak=10000").Shown);

    [Fact]
    public void The_last_price_moves_only_once_the_incoming_order_has_finished()
    {
        var market = new Market(parameters: Market.Ranged).With("a sell 1 2.04", "b sell 1 2.06", "c buy 2 2.06");

        Assert.Equal(["c a 1 2.04"], market.Trades);
        Assert.Equal((Phase.VolatilityAuction, "b c"), (market.Phase, market.Live));
    }

    [Fact]
    public void An_ioc_order_leaves_nothing_and_can_start_an_interruption()
    {
        var market = new Market(parameters: Market.Ranged).With("a sell 1 2.00", "b sell 5 2.10", "c buy 3 2.10 ioc");

        Assert.Equal(["c a 1 2.00"], market.Trades);
        Assert.Equal((Phase.VolatilityAuction, "b"), (market.Phase, market.Live));
    }

    [Fact]
    public void A_fok_order_fills_whole_inside_the_ranges_or_is_refused()
    {
        var market = new Market(parameters: Market.Ranged)
            .With("a sell 5 2.00 peak=1", "h sell 5 2.04 hidden", "b sell 5 2.05");

        market.Try("c buy 11 2.05 fok").Refused("cannot-fill-whole");
        market.With("d buy 10 2.05 fok");

        Assert.Equal((Phase.Continuous, "b"), (market.Phase, market.Live));
    }

    [Fact]
    public void A_boc_order_may_take_only_hidden_orders_inside_the_ranges()
    {
        var market = new Market(parameters: Market.Ranged)
            .With("h sell 5 2.01 hidden", "far sell 5 2.06 hidden", "v sell 5 2.08");

        market.Try("a buy 1 2.08 boc").Refused("would-trade");
        market.Try("b buy 1 2.06 boc").Refused("would-trade");
        market.With("c buy 8 2.02 boc");

        Assert.Equal(["c h 5 2.01"], market.Trades);
        Assert.Equal("far v", market.Until("15:25").Live);
    }

    [Fact]
    public void Midpoint_orders_meet_between_ticks_and_move_no_price()
    {
        var market = new Market()
            .With("bid buy 1 2.02", "ask sell 1 2.03", "s buy 1 stop=2.02", "a buy 5 midpoint", "b sell 3 midpoint");

        Assert.Equal(["a b 3 2.025"], market.Trades);
        Assert.Equal(("1@2.02 | 1@2.03", Market.At(2.00m)), (market.Shown, market.Book.LastPrice));
    }

    [Fact]
    public void Resting_midpoint_orders_meet_when_the_middle_comes_within_their_limits()
    {
        var market = new Market()
            .With("bid buy 1 2.00", "ask sell 1 2.10", "a buy 5 midpoint 2.02", "b sell 5 midpoint");
        Assert.Empty(market.Trades);

        Assert.Equal(["a b 5 2.02"], market.With("lower sell 1 2.04").Trades);
    }

    [Fact]
    public void Stops_enter_after_their_trigger_in_the_order_the_price_reached_them()
    {
        var market = new Market().With(
            "late buy 1 stop=2.02", "early buy 1 stop=2.01", "limited buy 1 2.02 stop=2.02",
            "a sell 1 2.01", "b sell 1 2.02", "c sell 1 2.03", "d sell 5 2.04");
        Assert.StartsWith("|", market.Shown);

        market.With("e buy 2 2.02");

        Assert.Equal(["e a 1 2.01", "e b 1 2.02", "early c 1 2.03", "late d 1 2.04"], market.Trades);
        Assert.Equal("1@2.02 | 4@2.04", market.Shown);
    }

    [Fact]
    public void Self_match_prevention_cancels_the_incoming_remainder_and_is_off_by_default()
    {
        var market = new Market().With("a sell 1 2.00 by=BRVMT", "own sell 5 2.00", "b sell 5 2.00 by=BRVMT");

        market.Try("f buy 2 2.00 fok smp").Refused("cannot-fill-whole");
        market.With("c buy 5 2.00 smp", "d buy 1 2.00");

        Assert.Equal(["c a 1 2.00", "d own 1 2.00"], market.Trades);
        Assert.Equal("own b", market.Live);
    }

    [Fact]
    public void Prices_from_one_tick_to_millions_and_quantities_past_32_bits_trade() => Assert.Equal(
        ["a d 6000000000 0.01", "c b 60000000 9000000.00"],
        new Market().Unlimited().With(
            "a buy 6000000000 0.01",
            "d sell 6000000000 market",
            "b sell 60000000 9000000",
            "c buy 60000000 market").Trades);

    [Fact]
    public void An_instrument_with_no_price_takes_its_first_from_an_auction()
    {
        var market = new Market(last: null).With("a sell 5 3.00", "b buy 5 3.00");
        Assert.Equal(Phase.VolatilityAuction, market.Phase);

        Assert.Equal(["b a 5 3.00"], market.UntilCallEnds().Trades);
    }
}
