using Venue.Engine.Membership;
using Venue.Engine.Triparty;

namespace Venue.Engine.Tests.Triparty;

public class TripartyDealingTests
{
    readonly Desk desk = new();

    [Fact]
    public void A_bid_needs_sound_terms()
    {
        desk.TryBid(50).Accepted();
        desk.TryBid(49.999999m).Refused("below-minimum");
        desk.TryBid(change: terms => terms with { Basket = "gold" }).Refused("unknown-basket");
        desk.TryBid(change: terms => terms with { Agent = "nobody" }).Refused("unknown-agent");
        desk.TryBid(change: terms => terms with { Agent = "clearstream" }).Refused("no-agreement-with-agent");
        desk.TryBid(change: terms => terms with { Currency = new("CHF") }).Refused("currency-not-traded");
        desk.TryBid(change: terms => terms with { StartDate = On("2026-12-18") }).Refused("date-in-the-past");
        desk.TryBid(change: terms => terms with { EndDate = terms.StartDate }).Refused("bad-term");
        desk.TryBid(change: terms => terms with { EndDate = On("2026-12-25") }).Refused("not-a-business-day");

        desk.Admit("COLL1", firm => firm with { Terms = firm.Terms with { Provides = [Provider.Collateral] } });
        desk.TryBid(firm: "COLL1").Refused("not-a-cash-provider");
    }

    [Fact]
    public void Baskets_can_be_suspended_and_need_their_agents_approval()
    {
        desk.Staff(new SetBasket(new("gc-aaa", "GC AAA", ["euroclear"], BasketStatus.Suspended)));
        desk.TryBid().Refused("basket-not-trading");

        desk.Staff(new SetBasket(new("gc-aaa", "GC AAA", ["clearstream"])));
        desk.TryBid().Refused("basket-not-approved");
    }

    [Fact]
    public void A_new_minimum_needs_five_trading_days_notice()
    {
        desk.Staff(new AnnounceMinimum(Currency.Eur, 75_000_000, On("2026-12-28"))).Refused("short-notice");
        desk.Staff(new AnnounceMinimum(Currency.Eur, 75_000_000, On("2026-12-29"))).Accepted();

        desk.To("2026-12-28T08:30");
        desk.TryBid(50).Accepted();
        desk.To("2026-12-29T08:30");
        desk.TryBid(50).Refused("below-minimum");
    }

    [Fact]
    public void An_order_stays_within_the_quote_the_bid_and_both_minimums()
    {
        var bid = desk.Bid(200);
        desk.To("09:00");
        desk.TryQuote("COLL1", bid, 40, 2).Refused("below-minimum");
        desk.TryQuote("COLL1", bid, 100, 2, minimum: 110).Refused("minimum-too-high");
        desk.TryQuote("CASH1", bid, 100, 2).Refused("own-bid");
        var (choosy, large) = (desk.Quote("COLL1", bid, 100, 2, minimum: 80), desk.Quote("COLL2", bid, 300, 1.9m));
        var rejected = desk.Quote("COLL3", bid, 100, 1);
        desk.To("09:20");

        desk.As("CASH1", new RejectQuote(rejected)).Accepted();
        desk.Take(rejected, 50).Refused("quote-not-open");
        desk.Take(choosy, 79).Refused("below-minimum");
        desk.Take(choosy, 101).Refused("beyond-quote");
        desk.Take(choosy, 80, "CASH2").Refused("unknown-quote");
        desk.Take(choosy, 80).Accepted();
        desk.Take(large, 121).Refused("beyond-bid");
        desk.Take(large, 120).Accepted();

        Assert.Equal(BidStatus.Filled, desk.Market.Bids[bid].Status);
        desk.Stream.AssertRebuilds();
    }

    [Fact]
    public void Quotes_rank_by_highest_rate_then_time_and_a_change_goes_to_the_back()
    {
        var bid = desk.Bid();
        desk.To("09:00");
        var first = desk.Quote("COLL1", bid, 50, -0.40m);
        desk.Quote("COLL2", bid, 60, -0.40m);
        desk.Quote("COLL3", bid, 70, -0.35m);
        desk.As("COLL1", new ChangeQuote(first, 55_000_000, null, null)).Accepted();

        Assert.Equal([55, 60, 70], desk.Seen(bid, "CASH1")!.Quotes.Select(quote => quote.Amount / 1_000_000));
        desk.To("09:20");
        Assert.Equal([70, 60, 55], desk.Seen(bid, "CASH1")!.Quotes.Select(quote => quote.Amount / 1_000_000));
    }

    /// <summary>100 million for 7 days: 14,000,000 / 360, 14,000,000 / 365, and -3,500,000 / 360.</summary>
    [Theory]
    [InlineData("EUR", 2, 38_888.89)]
    [InlineData("GBP", 2, 38_356.16)]
    [InlineData("USD", -0.5, -9_722.22)]
    public void Interest_is_actual_360_and_actual_365_for_sterling(string currency, decimal rate, decimal interest)
    {
        var contract = desk.Deal(100, rate, terms => terms with { Currency = new(currency) });

        Assert.Equal((interest, 100_000_000 + interest), (contract.Interest, contract.RepurchaseAmount));
    }

    [Theory]
    [InlineData("CASH1", "COLL1", "ecl", "CASH1")]
    [InlineData("COLL1", "CASH1", "ecl", "CASH1")]
    [InlineData("CASH1", "COLL1", "ncl", null)]
    [InlineData("COLL1", "CASH1", "ncl", null)]
    public void A_flag_blocks_both_ways_and_an_ncl_hides_the_name(
        string firm, string against, string kind, string? name)
    {
        var bid = desk.Bid();
        desk.Flag(firm, against, Enum.Parse<CreditFlagKind>(kind, ignoreCase: true)).Accepted();
        desk.To("09:00");

        var attempt = desk.TryQuote("COLL1", bid, 50, 2);

        attempt.Refused("no-credit-line");
        Assert.DoesNotContain("CASH1", attempt.Refusal!.Message);
        Assert.Equal((name, false), (desk.Seen(bid, "COLL1")!.Provider?.Code, desk.Seen(bid, "COLL1")!.Tradable));
        desk.TryQuote("COLL2", bid, 50, 2).Accepted();
    }

    [Theory]
    [InlineData("06:59:59", false)]
    [InlineData("07:00", true)]
    [InlineData("08:59:59", true)]
    [InlineData("09:00", false)]
    [InlineData("09:22:59", false)]
    [InlineData("09:23", true)]
    [InlineData("20:30", false)]
    [InlineData("2026-12-25T10:00", false)]
    public void A_participant_sets_an_ecl_only_in_the_allowed_periods(string time, bool allowed) =>
        Assert.Equal(
            allowed ? null : "flags-locked", new Desk(time).Flag("CASH1", "COLL1", CreditFlagKind.Ecl).Refusal?.Code);

    [Fact]
    public void Only_the_operator_sets_an_ncl_and_it_cancels_the_quotes_between_the_two()
    {
        var bid = desk.Bid();
        desk.As("CASH1", new SetCreditFlag(new(new("CASH1"), new("COLL1"), CreditFlagKind.Ncl), true)).Refused(
            "operator-only");
        desk.To("09:00");
        var quote = desk.Quote("COLL1", bid, 50, 2);
        desk.To("09:20");

        desk.Flag("CASH1", "COLL1", CreditFlagKind.Ncl).Accepted();

        desk.Take(quote, 50).Refused("quote-not-open");
    }

    [Fact]
    public void A_bid_is_shown_only_to_those_with_its_agent_and_a_master_agreement()
    {
        desk.Admit("COLL1", firm => firm with { Terms = firm.Terms with { Agents = [new("clearstream")] } });
        desk.Admit("COLL2", firm => firm with { Terms = firm.Terms with { Agreements = [] } });
        desk.Admit("CASH2", firm => firm with { Terms = firm.Terms with { Provides = [Provider.Cash] } });
        var bid = desk.Bid();
        desk.To("09:00");

        Assert.Equal(["CASH1", "COLL3"], Desk.Firms[..5].Where(firm => desk.Seen(bid, firm) is not null));
        desk.TryQuote("COLL2", bid, 50, 2).Refused("unknown-bid");
    }

    [Fact]
    public void A_suspension_takes_a_firms_bids_and_quotes_out()
    {
        var bid = desk.Bid();
        desk.To("09:00");
        var quote = desk.Quote("COLL1", bid, 50, 2);

        var ended = desk.Admit("COLL1", firm => firm with { Status = StandingStatus.Suspended }).Only<QuoteEnded>();
        var cancelled =
            desk.Admit("CASH1", firm => firm with { Status = StandingStatus.Suspended }).Only<BidCancelled>();

        Assert.Equal((quote, bid), (ended.QuoteId, cancelled.BidId));
        desk.To("11:30");
        desk.TryBid().Refused("member-suspended");
        desk.Stream.AssertRebuilds();
    }

    [Fact]
    public void Statistics_wait_for_the_auction_and_leave_out_what_is_anomalous()
    {
        var bid = desk.Bid(400);
        desk.To("09:00");
        string[] quotes = [desk.Quote("COLL1", bid, 100, 2.1m), desk.Quote("COLL2", bid, 50, 2.2m), desk.Quote(
            "COLL3", bid, 50, 9)];
        desk.To("09:20");
        Assert.Empty(desk.Take(quotes[0], 100).All<StatisticsPublished>());
        desk.Take(quotes[1], 50);
        var odd = desk.Take(quotes[2], 50).Only<ContractConcluded>().Contract.Id;

        var all = Assert.Single(desk.To("09:23").Only<StatisticsPublished>().Lines);
        var rest = Assert.Single(desk.Staff(new MarkAnomalous(odd, true)).Only<StatisticsPublished>().Lines);

        Assert.Equal((2.1m, 9m, 3.85m, 200_000_000m), (all.MinRate, all.MaxRate, all.AverageRate, all.Volume));
        Assert.Equal((2.2m, 2.133333m, 150_000_000m), (rest.MaxRate, rest.AverageRate, rest.Volume));
    }
}
