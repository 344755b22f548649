using Venue.Engine.Triparty;

namespace Venue.Engine.Tests.Triparty;

public class TripartyCancellationTests
{
    static readonly MemberId[] Panel = [new("CASH2"), new("COLL2"), new("POLL1"), new("POLL2"), new("POLL3")];

    readonly Desk desk = new();

    [Theory]
    [InlineData("09:50:00", null)]
    [InlineData("09:50:01", "too-late")]
    public void A_party_has_thirty_minutes_to_ask(string time, string? refusal)
    {
        var id = desk.Deal().Id;
        desk.To(time);

        desk.As("COLL2", new RequestCancellation(id, "Not mine")).Refused("unknown-contract");
        Assert.Equal(refusal, desk.As("COLL1", new RequestCancellation(id, "Wrong rate")).Refusal?.Code);
    }

    [Fact]
    public void Agreement_within_ten_minutes_cancels_it_and_corrects_the_statistics()
    {
        var id = Ask(desk.Deal());
        desk.To("09:30");

        desk.As("COLL1", new AnswerCancellation(id, true)).Refused("own-request");
        var agreed = desk.As("CASH1", new AnswerCancellation(id, true));

        Assert.Equal([id], agreed.Only<ContractCancelled>().CancelledReferences(TripartyMarket.Stream));
        Assert.Equal(0, Assert.Single(agreed.Only<StatisticsPublished>().Lines).Volume);
        desk.Stream.AssertRebuilds();
    }

    [Fact]
    public void Silence_leads_to_a_poll_and_no_fair_value_within_the_hour_leaves_it_standing()
    {
        var id = Ask(desk.Deal());
        desk.Staff(new OpenPoll(id, Panel, null)).Refused("no-poll-needed");

        desk.To("09:30:01");
        desk.As("CASH1", new AnswerCancellation(id, true)).Refused("no-reply-awaited");
        desk.Staff(new OpenPoll(id, [.. Panel[1..], new("CASH1")], null)).Refused("bad-poll");
        desk.Staff(new OpenPoll(id, Panel[1..], null)).Refused("bad-poll");
        desk.Staff(new OpenPoll(id, Panel, null)).Accepted();
        desk.Staff(new AnswerPoll(id, new("COLL3"), 2)).Refused("unknown-poll");

        Assert.Equal(ReviewStage.Upheld, desk.To("10:20:01").Only<ReviewChanged>().Review.Stage);
    }

    /// <summary>
    /// The answers 0.5, 1.9, 2.0, 2.1 and 9 give a fair rate of 2. A basis point on 100 million is 194.44 a week.
    /// </summary>
    [Theory]
    [InlineData(100, 2.25, "EUR", 4_861.11, false)]
    [InlineData(100, 2.2501, "EUR", 4_863.06, true)]
    [InlineData(100, 1.7499, "EUR", 4_863.06, true)]
    [InlineData(2500, 2.10, "EUR", 48_611.11, false)]
    [InlineData(2600, 2.10, "EUR", 50_555.56, true)]
    [InlineData(2600, 2.10, "USD", 45_500.00, false)]
    public void A_poll_cancels_beyond_25_basis_points_or_50_000_euro(
        decimal millions, decimal rate, string currency, decimal loss, bool cancelled)
    {
        var id = Ask(desk.Deal(millions, rate, terms => terms with { Currency = new(currency) }));
        desk.As("CASH1", new AnswerCancellation(id, false));
        desk.Staff(new OpenPoll(id, Panel, EuroValue: 0.9m)).Accepted();

        foreach (var (member, answer) in Panel.Zip([9m, 1.9m, 0.5m, 2.1m, 2.0m]))
            desk.As(member.Code, new AnswerPoll(id, member, answer)).Accepted();

        var contract = desk.Market.Contracts[id];
        Assert.Equal((2m, loss), (contract.Review!.FairValue!.Rate, contract.Review.FairValue.Loss));
        Assert.Equal(cancelled, contract.Cancellation is not null);
    }

    [Fact]
    public void An_incident_halts_trading_and_lets_the_exchange_cancel_what_it_affected()
    {
        var bid = desk.Bid();
        var contract = desk.Deal().Id;
        var incident = desk.Staff(new DeclareIncident("Screens froze", At("09:10"), true, desk.Salt))
            .Only<IncidentChanged>().Incident.Id;

        desk.Staff(new CancelAffected(incident, [contract, "nothing"])).Refused("nothing-to-cancel");
        var cancelled = desk.Staff(new CancelAffected(incident, [contract, bid]));
        Assert.Equal(
            (contract, bid), (cancelled.Only<ContractCancelled>().ContractId, cancelled.Only<BidCancelled>().BidId));

        desk.To("11:30");
        desk.TryBid().Refused("market-halted");
        desk.Staff(new EndIncident(incident)).Accepted();
        desk.TryBid().Accepted();
    }

    string Ask(Contract contract) =>
        desk.As("COLL1", new RequestCancellation(contract.Id, "Wrong rate")).Only<ReviewChanged>().ContractId;
}
