using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

public sealed class EntitlementTests
{
    /// <summary>The coupon falls on the 7th, so the purchase of the 5th pays no accrued interest.</summary>
    [Fact]
    public void A_coupon_is_claimed_only_on_what_was_due_by_its_record_date()
    {
        var ccp = new Ccp("france", heldHere: true);
        ccp.Send(new NoteClearable(new(Share, "Bond", Currency.Eur, InPercent: true, 100)));
        ccp.Trade(A, B, 1000, 1);
        ccp.To(5, "10:00");
        ccp.Trade(C, B, 500, 1);
        ccp.To(6, "18:00");

        var (recorded, paid) = (On("2027-01-06"), On("2027-01-07"));
        ccp.Send(new AnnounceEntitlement(new(new("C", Share, paid, recorded, paid, Money.Eur(0.04m))), AtOnce: true));

        Assert.Equal(["A 0 -40 7", "B 0 40 7"], ccp.Open.Where(position => position[2] == '0'));
    }

    [Fact]
    public void A_split_restates_earlier_closes_and_drops_no_share_to_an_inexact_ratio()
    {
        var ccp = new Ccp(heldHere: true);
        ccp.History($"{Share}", [12, 12]);
        ccp.Trade(A, B, 300);
        ccp.To(5, "18:00");
        ccp.Send(new SetClose(Share, 9, On("2027-01-05")));

        var day = On("2027-01-05");
        ccp.Send(new AnnounceEntitlement(new(new("S", Share, day, day, day, null, 4m / 3)), AtOnce: true));

        Assert.Equal([9, 9, 9], ccp.House.History[$"{Share}"].Values.Select(Cents.Round));
        Assert.Equal(["A 400 3000 6", "B -400 -3000 6"], ccp.Open);
    }

    [Fact]
    public void Notices_on_depositary_receipts_are_due_two_days_before_the_cut_off()
    {
        var ccp = new Ccp(HomeMarket.DepositaryReceipts);
        var tender = new VoluntaryEvent(
            "O", Share, OfferKind.CashTender, On("2027-01-12"), On("2027-01-19"), 15, null, 1, []);

        var offer = ccp.Send(new AnnounceOffer(tender)).Only<OfferChanged>().Offer;

        Assert.Equal((At("2027-01-08T10:00"), At("2027-01-12T12:00")), (offer.RequestBy, offer.AllocateAt));
    }
}
