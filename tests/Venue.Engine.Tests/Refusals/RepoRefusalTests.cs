using Venue.Engine.Repo;
using Venue.Engine.Tests.Repo;
using static Venue.Engine.Tests.Repo.Dealing;

namespace Venue.Engine.Tests.Refusals;

public sealed class RepoRefusalTests
{
    static readonly MemberId Buyer = new("AAAAA");
    static readonly MemberId Seller = new("BBBBB");

    readonly Dealing dealing = new();

    RepoDirectory Directory => dealing.Books.State.Directory;

    [Fact]
    public void The_directory_keeps_what_open_trades_rest_on()
    {
        var (market, bund) = (Directory.Markets[Week.Market], Directory.Securities[Bund]);

        dealing.Staff(new GrantAccess(new(Buyer, [Week.Market], Sponsor: Buyer))).Refused("bad-sponsor");
        dealing.Staff(new SetMarket(market with { Types = [TradeType.SecuritiesLending] })).Refused("lending-is-bilateral");
        dealing.Staff(new SetMarket(market with { Cleared = false })).Refused("clearing-is-fixed");
        dealing.Staff(new SetSecurity(bund with { Segment = "atlantis" })).Refused("unknown-segment");
        dealing.Staff(new SetSecurity(bund with { Currency = Currency.Usd })).Refused("currency-is-fixed");
    }

    [Fact]
    public void An_orders_terms_must_be_the_markets()
    {
        const string Order = "AAAAA offer store 50 1.90";

        dealing.Order(Order, Bilateral with { Haircut = 51 }).Refused("bad-haircut");
        dealing.Order(Order, Gc with { Pool = "another" }).Refused("unknown-pool");
        dealing.To("16:30");
        dealing.Order(Order, Week with { StartDate = On("2026-12-21") }).Refused("past-cut-off");
    }

    [Fact]
    public void A_member_has_at_most_two_thousand_orders_and_another_still_has_room()
    {
        for (var i = 0; i < EnterRepoOrder.MostOpen; i++) dealing.Order("AAAAA offer store 1 1.90", Bilateral).Accepted();

        dealing.Order("AAAAA offer store 1 1.90", Bilateral).Refused("too-many-orders");
        dealing.Order("BBBBB offer store 1 1.90", Bilateral).Accepted();
    }

    [Fact]
    public void General_collateral_comes_from_its_pool()
    {
        var outsider = Isin.WithCheckDigit("ZZ000000904");
        dealing.Staff(new SetSecurity(Directory.Securities[Bund] with { Isin = outsider })).Accepted();

        dealing.As("BBBBB", new Allocate(dealing.Execute(Gc), [new(outsider, 100_000_000)])).Refused("not-in-pool");
    }

    [Fact]
    public void An_open_repo_changes_one_proposal_at_a_time_and_for_like_collateral()
    {
        var corporate = Isin.WithCheckDigit("ZZ000000904");
        dealing.Staff(new SetSecurity(Directory.Securities[Bund] with { Isin = corporate, Currency = Currency.Usd })).Accepted();
        var id = dealing.Execute(Bilateral with { EndDate = null });
        dealing.To("2026-12-23T09:00");
        Outcome Substitute(Isin old, Isin with) =>
            dealing.As("BBBBB", new Propose(id, new(Seller, ProposalKind.Substitute, Replace: old, With: with)));

        Substitute(Strip, Bill).Refused("not-held");
        Substitute(Bund, corporate).Refused("unequal-quality");
        dealing.Agree(id, new(Buyer, ProposalKind.Rerate, Rate: 3)).Accepted();
        dealing.Staff(new OverrideRerating(id, On("2026-12-21"))).Refused("before-start");
        Substitute(Bund, Strip).Accepted();
        Substitute(Bund, Strip).Refused("already-proposed");
    }

    [Fact]
    public void A_trade_takes_only_the_steps_that_are_due()
    {
        var id = dealing.Match(Bilateral);

        dealing.As("AAAAA", new RequestReview(id, "A slip")).Refused("cannot-be-reviewed");
        dealing.Staff(new RecordSurvey(id, [])).Refused("no-review");
        dealing.Staff(new OverrideRerating(id, On("2026-12-23"))).Refused("not-rerated");
        dealing.As("BBBBB", new Allocate(id, [new(Bund, 100_000_000)])).Refused("no-allocation-due");
    }

    [Fact]
    public void A_quote_is_from_a_dealer_that_was_asked_and_lasts_a_while()
    {
        var request = new RequestQuotes([new(Bilateral, RepoSide.Bid, 5_000_000)], [Seller], false, 10, dealing.Salt);
        var id = dealing.As("AAAAA", request).Only<QuotesRequested>().Rfq.Id;

        dealing.As("AAAAA", new PriceRfq(id, new("CCCCC"), [new(0, 2)], 60)).Refused("unknown-dealer");
        dealing.As("BBBBB", new PriceRfq(id, null, [new(0, 2)], 0)).Refused("bad-life");
    }
}
