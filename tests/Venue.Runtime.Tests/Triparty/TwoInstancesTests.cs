using Venue.Engine.Membership;
using Venue.Engine.Triparty;

namespace Venue.Runtime.Tests;

public sealed class TwoInstancesTests
{
    static readonly Actor Lender = new(new("CASH1TRD001"), new MemberId("CASH1"));
    static readonly Actor Borrower = new(new("COLL1TRD001"), new MemberId("COLL1"));

    [Fact]
    public async Task Orders_from_two_function_instances_overfill_neither_a_quote_nor_a_bid()
    {
        using var rig = new Rig("11:30");
        Exchange[] instances = [rig.NewProcess(shared: true), rig.NewProcess(shared: true)];
        Task<Entry> Send(int turn, ICommand<TripartyMarket> command, Actor? actor = null) =>
            instances[turn % 2].Send(TripartyMarket.Stream, command, actor);

        await Send(0, Admission(Lender, Borrower));
        await Send(1, Admission(Borrower, Lender));
        var terms = new RepoTerms("gc-aaa", "euroclear", Currency.Eur, On("2026-12-22"), On("2026-12-29"));
        var bid =
            (await Send(0, new EnterBid(terms, 250_000_000, null, "00000000"), Lender)).Event<BidEntered>().Bid.Id;

        rig.Clock.Set(At("12:00"));
        var quotes = await Task.WhenAll(Enumerable.Range(0, 2).Select(async turn =>
            (await Send(turn, new EnterQuote(bid, new(150_000_000, 2), $"{turn:x8}"), Borrower))
                .Event<QuoteEntered>()));

        rig.Clock.Set(At("12:20"));
        var answers = await Task.WhenAll(Enumerable.Range(0, 24).Select(turn =>
            Task.Run(
                () => Send(turn, new AcceptQuote(quotes[turn / 2 % 2].Quote.Id, 50_000_000, $"{turn:x8}"), Lender))));

        var stored = await rig.NewProcess().Read(TripartyMarket.Stream, market => market.Bids[bid]);
        Assert.Equal(5, answers.Count(answer => answer.Refusal is null));
        Assert.Equal([100_000_000, 150_000_000], stored.Quotes.Select(quote => quote.Filled).Order());
    }

    static NoteStanding Admission(Actor firm, Actor counterparty) => new(new Standing(
        firm.Member!.Value,
        "A bank",
        Market.Triparty,
        StandingStatus.Active,
        new([Provider.Cash, Provider.Collateral], [new("euroclear")], [counterparty.Member!.Value]),
        BarredUsers: []));
}
