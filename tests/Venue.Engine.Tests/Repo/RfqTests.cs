using Venue.Engine.Membership;
using Venue.Engine.Repo;
using static Venue.Engine.Tests.Repo.Dealing;

namespace Venue.Engine.Tests.Repo;

public class RfqTests
{
    static readonly MemberId B = new("BBBBB");
    static readonly MemberId C = new("CCCCC");

    readonly Dealing desk = new();

    [Fact]
    public void A_quote_is_countered_and_the_counter_taken_with_fifteen_minutes_to_unwind()
    {
        var id = Ask(false, Bilateral);
        desk.As("AAAAA", new PriceRfq(id, B, [new(0, 1.9m)], 60)).Refused("no-quote");
        desk.As("DDDDD", new PriceRfq(id, null, [new(0, 2)], 60)).Refused("unknown-rfq");
        Quote("BBBBB", id, 2.0m);
        desk.As("AAAAA", new PriceRfq(id, B, [new(0, 1.95m)], 60)).Accepted();
        Accept("AAAAA", id, B, round: 2).Refused("no-quote");

        var deal = Assert.Single(Accept("BBBBB", id, null, round: 2).Only<RfqAgreed>().Deals);

        Assert.Equal((B, 1.95m, 250_000, At("10:15")), (deal.Buyer, deal.Rate, deal.Nominal, desk[deal.Id].UnwindEnds));
        Assert.Empty(desk.Rfqs.State.Rfqs);
        desk.Rfqs.AssertRebuilds();
    }

    [Fact]
    public void A_quote_that_has_expired_changed_or_been_declined_cannot_be_taken()
    {
        var id = Ask(false, Bilateral);
        Quote("BBBBB", id, 2.0m);
        Quote("BBBBB", id, 2.1m);
        Accept("AAAAA", id, B, round: 1).Refused("price-changed");

        desk.To("10:01");
        Accept("AAAAA", id, B, round: 2).Refused("quote-expired");

        Quote("CCCCC", id, 2.0m);
        desk.As("AAAAA", new DeclineRfq(id, C)).Accepted();
        Accept("AAAAA", id, C).Refused("declined");

        desk.To("10:15");
        Accept("AAAAA", id, B).Refused("unknown-rfq");
    }

    [Fact]
    public void A_list_can_be_split_and_a_dealer_learns_nothing_of_another()
    {
        var id = Ask(false, Bilateral, Week);
        Quote("BBBBB", id, 2.0m, 2.2m);
        Quote("CCCCC", id, 2.1m, 2.1m);

        Accept("AAAAA", id, B, items: [0]).Accepted();
        Accept("AAAAA", id, C, items: [0]).Refused("bad-items");
        var done = Accept("AAAAA", id, C).Only<RfqAgreed>().Rfq;

        Assert.Equal([B, C], done.Items.Select(item => item.Dealer!.Value));
        Assert.DoesNotMatch(
            "BBBBB|2\\.2", System.Text.Json.JsonSerializer.Serialize(done.SeenBy(C), Runtime.StoredJson.Options));
    }

    [Fact]
    public void An_all_or_nothing_list_is_priced_taken_and_rejected_whole()
    {
        var id = Ask(true, Bilateral, Bilateral with { Security = Strip });
        desk.As("BBBBB", new PriceRfq(id, null, [new(0, 2)], 60)).Refused("all-or-nothing");
        Quote("BBBBB", id, 2.0m, 2.1m);
        Accept("AAAAA", id, B, items: [1]).Refused("all-or-nothing");
        var deals = Accept("AAAAA", id, B).Only<RfqAgreed>().Deals;

        Assert.Equal(2, desk.As("BBBBB", new RejectMatch(deals[0].Id, "No line")).All<TradeVoided>().Length);
    }

    [Fact]
    public void Credit_and_suspension_hold_for_requests_too()
    {
        var id = Ask(false, Bilateral);
        Quote("BBBBB", id, 2.0m);
        Quote("CCCCC", id, 2.0m);

        desk.As("BBBBB", new SetCredit(new(B, new("AAAAA")), true));
        desk.Admit("CCCCC", StandingStatus.Suspended);

        Accept("AAAAA", id, B).Refused("cannot-deal");
        Accept("AAAAA", id, C).Refused("declined");
    }

    [Theory]
    [InlineData(true, "executed")]
    [InlineData(false, "void")]
    [InlineData(null, "void")]
    public void A_sponsored_trade_needs_its_sponsor_by_the_cut_off(bool? answer, string status)
    {
        desk.Staff(new GrantAccess(new(new("AAAAA"), [Week.Market], Sponsor: new("GGGGG"))));
        desk.Order("AAAAA bid store 5 2").Refused("sponsored");
        var trade = Deal(Week);

        if (answer is { } accept) desk.As("GGGGG", new AnswerAsSponsor(trade, accept)).Accepted();
        desk.To("2026-12-22T16:00:01");

        Assert.Equal(status, desk[trade].Status.Word());
        Assert.Equal(
            answer is true ? "GGGGG" : null, desk[trade].Legs.Select(leg => leg.Deliverer.Code).FirstOrDefault());
    }

    [Theory]
    [InlineData("NoError", "executed", 2)]
    [InlineData("Adjust", "executed", 1.5)]
    [InlineData("Cancel", "cancelled", 2)]
    public void The_exchange_decides_an_rfq_error(string finding, string status, decimal rate)
    {
        var trade = Deal(Week);
        desk.To("2026-12-22T09:00");
        desk.As("AAAAA", new RequestReview(trade, "The screen showed 1.5")).Accepted();

        desk.Staff(new DecideRfqError(trade, Enum.Parse<ErrorFinding>(finding), "See the audit trail.", 1.5m))
            .Accepted();

        Assert.Equal((status, rate), (desk[trade].Status.Word(), desk[trade].Rate));
    }

    string Deal(SftTerms terms)
    {
        var id = Ask(false, terms);
        Quote("BBBBB", id, 2);

        return Accept("AAAAA", id, B).Only<RfqAgreed>().Deals[0].Id;
    }

    /// <summary>AAAAA asks B and C for cash against 250,000 of each: an RFQ has no minimum.</summary>
    string Ask(bool allOrNothing, params SftTerms[] items) => desk
        .As(
            "AAAAA",
            new RequestQuotes(
                [.. items.Select(terms => new RfqItem(terms, RepoSide.Offer, 250_000))],
                [B, C],
                allOrNothing,
                15,
                desk.Salt))
        .Only<QuotesRequested>().Rfq.Id;

    void Quote(string dealer, string id, params decimal[] rates) =>
        desk.As(dealer, new PriceRfq(id, null, [.. rates.Select((rate, item) => new ItemRate(item, rate))], 60))
            .Accepted();

    Outcome Accept(string firm, string id, MemberId? dealer, int round = 1, int[]? items = null) =>
        desk.As(firm, new AcceptRfq(id, dealer, round, items, desk.Salt));
}
