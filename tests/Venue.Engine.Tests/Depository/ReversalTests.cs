using Venue.Engine.Depository;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Depository;

public sealed class ReversalTests
{
    readonly Vault vault = new();

    ReversePayment Reversal(PaymentAmendment amendment) => new(
        "B",
        amendment,
        vault.All<ActionEvent>().Last(it => it.Action is { Id: "A", Status: not ActionStatus.Reversed }).Action,
        vault.All<HoldersRecorded>().First(it => it.Action.Id == "A").Entitlements,
        [.. vault.All<HoldersPaid>().SelectMany(it => it.Payments).Where(it => it.Action == "A")]);

    [Fact]
    public void A_dividend_is_taken_back_whole_and_paid_again_to_the_holders_of_its_record_date()
    {
        var (direct, debtor) = (vault.Open("1"), vault.Open("2"));
        vault.Give(direct, 100);
        vault.Give(debtor, 10);
        vault.Encumber(debtor, EncumbranceKind.Garnishee);
        vault.Send(new AnnounceAction("A", new(ActionKind.Dividend, Share, On("2026-12-23"), 1)));
        vault.To("12-24T10:00");
        vault.Send(Reversal(new("Wrong rate", 0.1m))).Refused("not-paid");
        vault.Send(new FundAction("A", 1110));
        vault.Send(new TransferHolding("T", Share, Own(Alfa), Own(Bravo), 1000, TransferGround.Donation, "Deed"));
        vault.Send(Reversal(new("Wrong rate", 1))).Refused("nothing-amended");
        vault.Send(Reversal(new("Wrong rate", -1))).Refused("bad-corporate-action");

        var reversal = Reversal(new("Wrong rate", 0.1m));
        Assert.Equal([-100, -10, -1000], vault.Send(reversal).Only<PaymentReversed>().Recalls.Select(it => it.Net));
        Assert.Equal((0m, 0), (vault.Cash(Alfa), vault.Csd.Withheld.Count));
        vault.Send(reversal).Refused("not-paid");

        vault.To("12-28T10:00");
        vault.Send(new FundAction("B", 111)).Accepted();
        Assert.Equal((100m, 0m, 1m), (vault.Cash(Alfa), vault.Cash(Bravo), Assert.Single(vault.Csd.Withheld).Gross));
        vault.Stream.AssertRebuilds();
    }

    [Fact]
    public void A_reversal_is_refused_whole_if_a_participant_has_spent_the_cash_or_after_a_year()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Dividend, Share, On("2026-12-23"), 1)));
        vault.To("12-24T10:00");
        vault.Send(new FundAction("A", 1000));
        vault.Send(new InstructLegs([new("L", "L", Bravo, Alfa, Share, 0, Money.Eur(1), vault.Today)], []));

        vault.Send(Reversal(new("Wrong rate", 0.1m))).Refused("lacks-cash");
        vault.Stream.AdvanceTo("2027-12-24T10:00");
        vault.Send(Reversal(new("Wrong rate", 0.1m))).Refused("too-late");
    }

    [Fact]
    public void A_bonus_issue_is_taken_back_while_its_shares_are_free()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Bonus, Share, On("2027-01-05"), New: 1, Old: 10)));
        vault.To("01-06T10:00");
        vault.Encumber(Own(Alfa), EncumbranceKind.Pledge, 1001);
        vault.Send(Reversal(new("Wrong ratio", Old: 20))).Refused("not-available");
        vault.Send(new ReleaseEncumbrance(Own(Alfa), "pledge"));
        vault.Send(new AnnounceAction("S", new(ActionKind.Split, Share, On("2027-01-20"), New: 2, Old: 1)));
        vault.Send(Reversal(new("Wrong ratio", Old: 20))).Refused("action-in-the-way");
        vault.Send(new CancelAction("S"));

        vault.Send(Reversal(new("Wrong ratio", Old: 20))).Accepted();
        Assert.Equal(1000, vault.Holds(Alfa));

        vault.To("01-07T10:00");
        Assert.Equal((1050, 1050), (vault.Holds(Alfa), vault.Csd.Registers[Share].Issued));
    }
}
