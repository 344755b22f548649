using Venue.Engine.Clearing;
using Venue.Engine.Depository;
using Venue.Engine.Tests.Depository;
using static Venue.Engine.Tests.Clearing.Ccp;
using Novate = Venue.Engine.Clearing.Novate;

namespace Venue.Engine.Tests.Clearing;

/// <summary>A real depository announces, and its events reach the clearing house by their route.</summary>
public sealed class DepositoryEventTests
{
    readonly Ccp ccp = new("norway", heldHere: true);
    readonly Vault vault = new();

    void Pass(Outcome outcome)
    {
        foreach (var it in outcome.Events.SelectMany(
            fact => new ClearingRoutes().Route(CentralDepository.Stream, fact)))
            ccp.Send((ICommand<ClearingHouse>)it.Command).Accepted();
    }

    /// <summary>B owes A 1,000 nominal against 990. The last coupon is 36.50.</summary>
    [Fact]
    public void A_redemption_turns_open_positions_into_cash_and_ends_their_buy_in()
    {
        ccp.Send(new NoteClearable(new(Vault.Bond, "Bond", Currency.Eur, true, 99, "austria") { HeldHere = true }));
        var leg = ccp.Leg(A, B, 1000, 0.99m) with { Isin = Vault.Bond };
        ccp.Send(new Novate([leg])).Accepted();
        ccp.Send(new SetHomeMarket(new("austria", 3, [4], 100)));
        ccp.To(14, "18:00").Only<BuyInChanged>();

        Pass(vault.To("01-14T18:00"));

        Assert.Equal(
            ["A 0 -1000 15", "A 0 -36.5 15", "A 0 990 15", "B 0 -990 15", "B 0 1000 15", "B 0 36.5 15"], ccp.Open);
        Assert.Empty(ccp.House.BuyIns);

        ccp.Send(new Novate([leg with { Id = "RT-L3", Date = On("2027-01-20") }]));
        Assert.Equal(["A 0 -1000 20", "A 0 990 20"], ccp.Open.Where(it => it is ['A', .., '2', '0']));
        ccp.AssertFlat();
    }

    /// <summary>One new share at 1.50 for three. C bought on the ex date, without the rights.</summary>
    [Fact]
    public void The_depositorys_rights_follow_a_fail_over_the_record_date_even_once_it_has_settled()
    {
        vault.Send(new AnnounceAction("R", new(
            ActionKind.Rights, Share, On("2027-01-07"), New: 1, Old: 3, Price: 1.5m, Interim: Vault.Interim,
            Deadline: On("2027-01-22")))).Accepted();
        var position = ccp.Trade(A, B, 300).Only<PositionsBooked>().Positions[0].Id;
        ccp.To(6, "10:00");
        var late = ccp.Trade(C, B, 30).Only<PositionsBooked>().Positions[0].Id;
        ccp.To(7, "18:00");

        Pass(vault.To("01-07T18:00"));
        ccp.To(8, "10:00");
        ccp.Send(new NoteSettled([.. ccp.House.Positions.Values.Select(each => each.AsLeg())]));
        ccp.Send(new RequestLiability("R", late, 30), C).Refused("not-a-failing-long");
        ccp.Send(new RequestLiability("R", position, 300, Oversubscription: 5), A).Refused("no-oversubscription");
        ccp.Send(new RequestLiability("R", position, 300), A).Accepted();
        ccp.To(25, "18:00");

        Assert.Equal(["A 100 150 26", "B -100 -150 26"], ccp.Open);
        ccp.AssertFlat();
    }

    [Fact]
    public void A_tender_in_the_depository_is_an_offer_until_it_is_withdrawn()
    {
        Pass(vault.Send(new AnnounceAction("T", new(ActionKind.Tender, Share, On("2027-01-12"), Amount: 15))));

        var offer = ccp.House.Offers["T"];
        Assert.Equal((OfferKind.CashTender, 15, On("2027-01-14")), (offer.Kind, offer.Price, offer.PayDate));

        Pass(vault.Send(new CancelAction("T")));
        Assert.Empty(ccp.House.Offers);
    }

    [Fact]
    public void A_new_isin_takes_over_positions_and_prices()
    {
        vault.Send(
            new AnnounceAction("N", new(ActionKind.IsinChange, Share, On("2027-01-05"), NewIsin: Vault.Interim)));
        ccp.History($"{Share}", [9, 10]);
        ccp.Trade(A, B, 100);
        ccp.To(5, "18:00");

        Pass(vault.To("01-05T18:00"));

        Assert.Equal([100, -100], ccp.House.PositionsIn(Vault.Interim).Select(each => each.Quantity));
        Assert.Equal([9, 10], ccp.House.History[$"{Vault.Interim}"].Values);
        Assert.Equal(
            (false, true), (ccp.House.Instruments[Share].Cleared, ccp.House.Instruments[Vault.Interim].Cleared));
        ccp.AssertFlat();
    }
}
