using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>The share is held elsewhere. C has delivered 400 of A's 1,000 at 10, and B fails on 600.</summary>
public sealed class BoxTenderTests
{
    [Theory]
    [InlineData(1000, 0, "A 0 -2000 15", "A 0 -3000 15", "B 0 3000 15")]
    [InlineData(600, 400, "A 0 -3000 15", "A 400 4000 6", "B 0 3000 15")]
    public void The_box_meets_only_what_the_failing_sellers_cannot(long asked, long box, params string[] after)
    {
        var ccp = new Ccp("norway");
        ccp.Fail(A, B, 600);
        ccp.Trade(A, C, 400);
        ccp.To(8, "15:00");
        ccp.Deliver();
        var offer = new VoluntaryEvent(
            "O", Share, OfferKind.CashTender, On("2027-01-08"), On("2027-01-15"), 15, null, 1, []);
        ccp.Send(new AnnounceOffer(offer)).Accepted();
        var purchase = ccp.House.Positions.Values.Single(each => each.Member == A).Id;
        ccp.Send(new RequestLiability("O", purchase, asked), A).Accepted();

        ccp.To(11, "18:00");

        Assert.Equal(after, ccp.Open);
        Assert.Equal(box, ccp.House.Box[Share]);
        Assert.Equal(box == 0 ? 1 : 0, ccp.To(16, "00:00").All<AgentTenderEnded>().Length);
        ccp.Stream.AssertRebuilds();
    }
}
