using Venue.Engine.Depository;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Depository;

/// <summary>Bravo's client sells 100 to Charlie, and has failed by Thursday 24 December.</summary>
public sealed class BuyInTests
{
    readonly Vault vault = new();
    readonly AccountId seller;
    readonly string sale;

    public BuyInTests()
    {
        seller = vault.Open("SELLER", by: Bravo, client: "C1");
        vault.Open("OTHER", by: Bravo, client: "C2");
        vault.Fund(Charlie, 1000);
        vault.Fund(Bravo, 1000);
        sale = vault.Trade(Bravo, Charlie, 100, 2, client: "C1");
    }

    FailCause? Cause => vault.Csd.Pending[sale].Fail?.Cause;

    Outcome BuyIn(long quantity, string? client = null) =>
        vault.Send(new BuyIn(sale, vault.Trade(Alfa, Bravo, quantity, 2, client: client)));

    [Fact]
    public void Purchases_are_taken_up_to_the_fail_and_never_another_clients()
    {
        vault.To("12-24T10:00");

        BuyIn(100, client: "C2").Refused("unfit-trade");
        BuyIn(60).Accepted();
        BuyIn(41).Refused("unfit-trade");
        BuyIn(40).Accepted();
        BuyIn(1).Refused("unfit-trade");

        vault.To("12-29T05:00");
        Assert.Equal((0, 100), (vault.Holds(seller), vault.Holds(AccountId.ClientsOf(Charlie))));
    }

    [Fact]
    public void What_the_account_holds_or_has_been_bought_already_counts()
    {
        vault.Give(seller, 10);
        vault.To("12-24T10:00");
        BuyIn(60).Accepted();
        vault.To("12-29T10:00");

        BuyIn(31).Refused("unfit-trade");
        BuyIn(30).Accepted();
    }

    [Fact]
    public void A_sell_out_takes_no_more_than_the_purchase_and_no_other_clients_sale()
    {
        var purchase = vault.Trade(Alfa, Bravo, 100, 50);
        Outcome SellOut(long quantity, string? client = null) =>
            vault.Send(new SellOut(purchase, vault.Trade(Bravo, Charlie, quantity, 50, client: client)));

        SellOut(100, client: "C2").Refused("unfit-trade");
        SellOut(60).Accepted();
        SellOut(41).Refused("unfit-trade");
    }

    [Theory]
    [InlineData("freeze", 100, "blocked")]
    [InlineData("estate", 0, "blocked")]
    [InlineData("garnishee", 0, "lacks-securities")]
    public void A_fail_says_whether_the_securities_are_missing_or_blocked(string kind, long held, string cause)
    {
        if (held > 0) vault.Give(seller, held);
        vault.Encumber(seller, Enum.Parse<EncumbranceKind>(kind, ignoreCase: true)).Accepted();
        vault.To("12-24T10:00");

        Assert.Equal(cause, Cause!.Value.Word());
    }

    [Fact]
    public void A_sale_of_pledged_shares_is_blocked()
    {
        vault.Encumber(Own(Alfa), EncumbranceKind.Pledge, 950).Accepted();
        var pledged = vault.Trade(Alfa, Charlie, 100, 2);
        vault.To("12-24T10:00");

        Assert.Equal(FailCause.Blocked, vault.Csd.Pending[pledged].Fail!.Cause);
    }

    [Fact]
    public void Nothing_goes_into_a_frozen_account_and_its_participant_can_deliver_instead()
    {
        vault.Give(Own(Bravo), 100);
        vault.Encumber(seller, EncumbranceKind.Freeze);
        vault.To("12-24T10:00");

        BuyIn(100).Refused("account-frozen");
        vault.Send(new TransferHolding("T", Share, Own(Bravo), seller, 100, TransferGround.Shortfall, "Cover"))
            .Refused("account-frozen");
        vault.Send(new Allocate(sale, Direction.Deliver, Own(Bravo))).Only<InstructionsSettled>();
    }

    [Fact]
    public void A_freeze_during_a_buy_in_moves_both_trades_to_the_participant()
    {
        vault.To("12-24T10:00");
        BuyIn(100).Accepted();
        vault.Encumber(seller, EncumbranceKind.Freeze);
        vault.To("12-29T05:00");

        Assert.Equal((0, 100), (vault.Holds(seller), vault.Holds(AccountId.ClientsOf(Charlie))));
    }

    [Theory]
    [InlineData(10, 1, 1000)]
    [InlineData(1, 10, 10)]
    public void From_a_splits_ex_date_a_buy_in_is_counted_in_new_shares(long @new, long old, long lacking)
    {
        vault.Send(new AnnounceAction("S", new(ActionKind.Split, Share, On("2026-12-29"), New: @new, Old: old)))
            .Accepted();
        vault.To("12-28T10:00");
        vault.Fund(Bravo, 1000);

        BuyIn(lacking + 1).Refused("unfit-trade");
        BuyIn(lacking).Accepted();

        vault.To("12-30T05:00");
        Assert.Equal((0, lacking), (vault.Holds(seller), vault.Holds(AccountId.ClientsOf(Charlie))));
    }

    [Fact]
    public void A_split_keeps_a_fails_age_and_its_fine()
    {
        vault.Send(new AnnounceAction("S", new(ActionKind.Split, Share, On("2026-12-29"), New: 10, Old: 1))).Accepted();
        vault.To("12-24T10:00");
        vault.Send(new ImposePenalty("P1", Bravo, 100, false, $"Failure to settle {sale}-D.")).Accepted();
        vault.To("12-29T18:00");

        var next = Assert.Single(vault.Csd.Pending.Values);
        Assert.Equal(
            (1000, On("2026-12-23"), FailCause.LacksSecurities), (next.Quantity, next.FirstDue, next.Fail?.Cause));
        vault.Send(new ImposePenalty("P2", Bravo, 200, false, "Late", next.Id)).Refused("already-fined");
    }

    [Fact]
    public void A_fail_is_fined_once_unless_that_fine_is_quashed_and_may_still_bring_a_suspension()
    {
        vault.To("12-24T10:00");
        vault.Send(new ImposePenalty("P1", Bravo, 100, false, "Late", sale)).Accepted();

        vault.Send(new ImposePenalty("P2", Bravo, 100, false, "Late")).Refused("already-fined");
        vault.Send(new ImposePenalty("P3", Bravo, 0, Suspend: true, "Still late", sale)).Accepted();
        vault.Send(new ReconsiderPenalty("P1", Quash: true, "The wrong sum")).Accepted();
        vault.Send(new ImposePenalty("P4", Bravo, 10, false, "Late", sale)).Accepted();
        vault.To("01-20T10:00");
        vault.Send(new ImposePenalty("P5", Bravo, 20, false, $"See {sale}")).Refused("already-fined");
    }
}
