using Venue.Engine.Depository;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Depository;

/// <summary>The ex date is Monday 4 January, the record date the 5th, and payment on the 6th.</summary>
public sealed class LateMatchTests
{
    readonly Vault vault = new();

    [Theory]
    [InlineData("2026-12-31", "2027-01-07", 10)]
    [InlineData("2027-01-04", "2027-01-07", 0)]
    [InlineData("2026-12-31", "2027-02-02", 10)]
    [InlineData("2026-12-31", "2027-02-03", 0)]
    public void A_trade_from_before_the_ex_date_gets_its_claim_if_it_matches_within_twenty_business_days(
        string traded, string matched, decimal claim)
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Dividend, Share, On("2027-01-05"), 0.10m)));
        vault.To("01-06T10:00");
        vault.Send(new FundAction("A", 100));
        vault.Stream.AdvanceTo($"{matched}T10:00");

        Match(traded);

        Assert.Equal((100, claim), (vault.Holds(Bravo), vault.Cash(Bravo)));
        vault.Stream.AssertRebuilds();
    }

    [Fact]
    public void A_trade_from_before_a_split_is_transformed_when_it_matches()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Split, Share, On("2027-01-05"), New: 3, Old: 1)));
        vault.To("01-07T10:00");

        Match("2026-12-31");

        Assert.Equal((2700, 300), (vault.Holds(Alfa), vault.Holds(Bravo)));
    }

    [Fact]
    public void An_old_isin_is_taken_only_for_a_trade_from_before_its_change()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.IsinChange, Share, On("2027-01-05"), NewIsin: Interim)));
        vault.To("01-07T10:00");

        vault.Send(new SubmitInstruction(new(
            "S", Direction.Deliver, new(Alfa, Own(Alfa), "A0"), Bravo, Share, 1,
            Money.Eur(0), vault.Today, vault.Today)))
            .Refused("security-ended");
        Match("2026-12-31");

        Assert.Equal((900, 100), (vault.Holds(Alfa, Interim), vault.Holds(Bravo, Interim)));
    }

    void Match(string traded)
    {
        var seller = new SettlingParty(Alfa, Own(Alfa), "A1");
        var sale = new HalfInstruction(
            "S", Direction.Deliver, seller, Bravo, Share, 100, Money.Eur(0), On(traded), vault.Today);
        var purchase = sale with { Direction = Direction.Receive, Party = new(Bravo, Own(Bravo), "B1") };

        vault.Send(new SubmitInstruction(sale)).Accepted();
        vault.Send(new SubmitInstruction(purchase with { Counterparty = Alfa })).Accepted();
    }
}
