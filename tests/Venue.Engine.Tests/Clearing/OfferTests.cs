using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>Trades are due on Wednesday 6 January, and an offer expires on Friday the 8th.</summary>
public sealed class OfferTests
{
    static readonly VoluntaryEvent Rights =
        new("O", Share, OfferKind.Rights, On("2027-01-08"), On("2027-01-15"), 4, null, 0.5m, []);

    static readonly VoluntaryEvent Tender = Rights with { Kind = OfferKind.CashTender, Price = 15 };

    /// <summary>B owes A 600, and C owes it 400.</summary>
    static (Ccp Ccp, string Purchase) Failing(string market)
    {
        var ccp = new Ccp(market);
        ccp.Fail(A, B, 600);
        ccp.Fail(A, C, 400);
        ccp.To(6, "10:00");

        return (ccp, ccp.House.Positions.Values.Single(each => each.Member == A).Id);
    }

    [Fact]
    public void Under_an_offer_a_buyers_instructions_mirror_the_sellers()
    {
        var ccp = new Ccp(heldHere: true);
        ccp.Send(new AnnounceOffer(Tender));
        ccp.Trade(A, B, 600, 10.00005m);
        ccp.Trade(A, C, 400);

        var legs = ccp.Send(new InstructPositions(On("2027-01-04"))).Only<PositionsBooked>().Published;

        Assert.Equal(["A 400 4000.01 6", "A 600 6000.02 6", "B -600 -6000.03 6", "C -400 -4000 6"], ccp.Open);
        Assert.Equal(4, legs.Count);
        ccp.AssertFlat();
    }

    [Theory]
    [InlineData("italy", "2027-01-20", 2)]
    [InlineData("italy", "2027-01-21", 1)]
    [InlineData("france", "2027-01-20", 1)]
    public void Italian_shares_are_shaped_from_ten_days_before_a_dividend(string market, string exDate, int shapes)
    {
        var ccp = new Ccp(market);
        var (ex, paid) = (On(exDate), On("2027-01-25"));
        ccp.Send(new AnnounceEntitlement(new(new("D", Share, ex, paid, paid, Money.Eur(1))))).Accepted();
        ccp.Trade(A, B, 600);
        ccp.Trade(A, C, 400);

        ccp.To(6, "10:00");

        Assert.Equal(shapes, ccp.Open.Count(each => each[0] == 'A'));
    }

    /// <summary>Half of 103 is 51 whole shares. B owed three fifths of the rights, which makes 30.6.</summary>
    [Fact]
    public void An_oversubscription_is_booked_as_far_as_the_agent_accepts_it()
    {
        var (ccp, purchase) = Failing("norway");
        ccp.Send(new AnnounceOffer(Rights));
        ccp.Send(new RequestLiability("O", purchase, 1000, Oversubscription: -1), A).Refused("bad-amount");
        ccp.Send(new RequestLiability("O", purchase, 1000, Oversubscription: 103), A).Accepted();
        ccp.Send(new AcceptOversubscription("O", 50)).Refused("unknown-offer");
        ccp.To(15, "10:00");

        ccp.Send(new AcceptOversubscription("O", 101)).Refused("bad-rate");
        ccp.Send(new AcceptOversubscription("O", 50)).Accepted();
        ccp.Send(new AcceptOversubscription("O", 50)).Refused("unknown-offer");

        Assert.Equal(["A 51 204 18", "B -31 -124 18", "C -20 -80 18"], ccp.Open.Where(it => it is [.., '1', '8']));
        ccp.AssertFlat();
    }

    /// <summary>1,000 rights at 0.30 x 170% are 510, and the charges 15. B bears three fifths of the 525.</summary>
    [Fact]
    public void Italian_rights_are_compensated_at_170_percent_in_the_fails_own_cash()
    {
        var claim = new ItalianClaim(0.30m, "Borsa notice", Charges: 15);
        var (other, theirs) = Failing("france");
        other.Send(new AnnounceOffer(Rights));
        other.Send(new RequestLiability("O", theirs, 1000, Italian: claim), A).Refused("not-italian-rights");

        var (ccp, purchase) = Failing("italy");
        ccp.Send(new AnnounceOffer(Rights));
        ccp.Send(new RequestLiability("O", purchase, 1000, Italian: claim with { Evidence = "" }), A)
            .Refused("missing-field");
        ccp.Send(new RequestLiability("O", purchase, 1000, Italian: claim), A).Accepted();
        ccp.To(11, "18:00");

        Assert.Equal(["A 1000 9475 6", "B -600 -5685 6", "C -400 -3790 6"], ccp.Open);
        ccp.AssertFlat();
    }

    [Theory]
    [InlineData("united-kingdom")]
    [InlineData("ireland")]
    public void In_crest_notices_close_at_eleven_on_the_day_before_expiry_and_are_passed_on_in_an_hour(string market)
    {
        var (ccp, purchase) = Failing(market);
        var dueAtExpiry = ccp.Trade(C, B, 5).Only<PositionsBooked>().Positions[0].Id;
        ccp.Send(new AnnounceOffer(Tender)).Accepted();

        ccp.To(7, "12:00");
        ccp.Send(new RequestLiability("O", dueAtExpiry, 5), C).Refused("not-a-failing-long");
        ccp.Send(new RequestLiability("O", purchase, 700), A).Accepted();
        ccp.To(7, "12:00:01");
        ccp.Send(new RequestLiability("O", purchase, 0), A).Refused("too-late");

        Assert.Equal([600, 100], ccp.To(7, "13:00").Only<LiabilityAllocated>().Notices.Select(it => it.Quantity));
    }

    [Fact]
    public void An_event_that_crest_does_not_support_takes_no_notice_and_its_own_deadline_holds()
    {
        var (ccp, purchase) = Failing("united-kingdom");
        var unsupported = Tender with { DefaultOnly = true, AconDeadline = At("2027-01-08T09:00") };
        new Ccp().Send(new AnnounceOffer(unsupported)).Refused("not-in-crest");
        ccp.Send(new AnnounceOffer(Tender with { AconDeadline = At("2027-01-11T09:00") })).Refused("bad-dates");

        Assert.Equal(
            At("2027-01-08T09:00"), ccp.Send(new AnnounceOffer(unsupported)).Only<OfferChanged>().Offer.RequestBy);
        ccp.Send(new RequestLiability("O", purchase, 1), A).Refused("default-only");
    }

    [Fact]
    public void A_position_with_a_notice_is_not_split_away_from_it()
    {
        var ccp = new Ccp("norway");
        ccp.Fail(A, B, 600);
        ccp.Trade(A, C, 400);
        ccp.Send(new AnnounceOffer(Tender));
        ccp.Send(new RequestLiability("O", ccp.House.PositionsIn(Share).First().Id, 600), A).Accepted();

        Assert.Equal(600, Assert.Single(ccp.To(11, "18:00").Only<LiabilityAllocated>().Notices).Quantity);
    }
}
