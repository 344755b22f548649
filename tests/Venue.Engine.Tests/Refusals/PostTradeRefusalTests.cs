using Venue.Engine.Billing;
using Venue.Engine.Clearing;
using Venue.Engine.Depository;
using Venue.Engine.Tests.Billing;
using Venue.Engine.Tests.Clearing;
using Venue.Engine.Tests.Depository;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Refusals;

public sealed class PostTradeRefusalTests
{
    readonly Vault vault = new();

    [Fact]
    public void Terms_of_payment_have_bounds() =>
        new Books().Send(new SetLateTerms(Market.Securities, new(366, 5, 120))).Refused("bad-terms");

    [Fact]
    public void The_clearing_houses_reference_data_is_checked()
    {
        var ccp = new Ccp();

        ccp.Send(new SetProfile(Ccp.A, new(RatingFactor: 0))).Refused("bad-factor");
        ccp.Send(new SetBank(new("SHORT", "Bank", "AA"))).Refused("bad-bic");
        ccp.Send(new MarkCleared(Ccp.Share, true, "atlantis")).Refused("unknown-market");
        ccp.Send(new SetHomeMarket(new("atlantis", 5, [4], 0))).Refused("bad-schedule");
        ccp.Send(new AddHistory($"{Ccp.Share}", new() { [On("2027-01-05")] = 10 })).Refused("bad-history");
        ccp.Send(new ChangeSettings(new(ExposureMultiple: 101))).Refused("out-of-range");
        ccp.Send(new LiftSanction("Nobody")).Refused("unknown-name");
        ccp.Send(new NotifyNames(Ccp.A, [])).Refused("bad-names");
        ccp.Send(new Choose(Ccp.A, new(new Currency("JPY")))).Refused("bad-currency");
    }

    [Fact]
    public void A_participant_keeps_its_currency_while_a_call_is_open()
    {
        var ccp = new Ccp(rich: false);
        ccp.History("GBP", [0.85m]);
        ccp.Send(new MoveCollateral(Ccp.B, Purpose.HouseMargin, "EUR", 5000));
        foreach (var firm in new[] { Ccp.A, Ccp.B }) ccp.Send(new MoveCollateral(firm, Purpose.GuaranteeFund, "EUR", 2000));
        ccp.To(4, "15:00");
        ccp.Trade(Ccp.A, Ccp.B, 1000);
        var owing = ccp.To(5, "10:30").All<CollateralCallChanged>()[0].Call.Member;

        ccp.Send(new Choose(owing, new(Currency.Gbp))).Refused("call-open");
    }

    [Fact]
    public void A_buy_in_must_be_on_order_and_from_another_seller()
    {
        var ccp = new Ccp();
        ccp.Fail(Ccp.A, Ccp.B, 1000);
        var id = ccp.To(12, "10:00").Only<BuyInChanged>().BuyIn.Id;

        ccp.Send(new DischargeBuyIn("another")).Refused("unknown-buy-in");
        ccp.Send(new ExecuteBuyIn(id, Ccp.B, 10)).Refused("bad-seller");
    }

    [Fact]
    public void Staff_announce_no_dividend_in_clearing_for_a_share_that_is_held_here() => new Ccp(heldHere: true)
        .Send(new AnnounceEntitlement(new(new("D", Ccp.Share, On("2027-01-05"), On("2027-01-06"), On("2027-01-20"), Money.Eur(1)))))
        .Refused("held-here");

    [Fact]
    public void An_account_is_opened_once_with_fit_holders()
    {
        Outcome Open(string id, string[] holders, string? client = null) =>
            vault.Send(new OpenAccount(new(new(id), AccountKind.Individual, new(holders), client is null ? null : Alfa, client)));
        Open("ONE", ["Maria"], "C1").Accepted();

        Open("ONE", ["Maria"]).Refused("account-exists");
        Open("TWO", ["Maria"], "C1").Refused("client-has-account");
        Open("TWO", ["Maria", "Joseph"]).Refused("bad-holders");
        Open("TWO", [new string('x', 1000)]).Refused("text-too-long");
        Open("TWO", ["Ma\u0007ria"]).Refused("bad-character");
    }

    [Fact]
    public void What_the_depository_does_not_have_is_refused_by_name()
    {
        vault.Send(new RejectDirectDebit("R1", "DD1", "No funds")).Refused("unknown-direct-debit");
        vault.Send(new FundAction("A", 100)).Refused("unknown-corporate-action");
        vault.Send(new ReleaseEncumbrance(Own(Alfa), "E1")).Refused("unknown-encumbrance");
        vault.Send(new ProtectBuyer(vault.Trade(Alfa, Bravo, 100, 2))).Refused("no-election");
    }

    [Fact]
    public void An_issuer_pays_nothing_before_the_record_date()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Dividend, Share, On("2027-01-05"), Amount: 0.10m))).Accepted();

        vault.Send(new FundAction("A", 100)).Refused("nothing-due");
    }

    [Fact]
    public void A_buyer_who_trades_after_the_guaranteed_day_is_not_protected()
    {
        vault.Send(new AnnounceAction("T", new(ActionKind.Tender, Share, On("2027-01-12"), Amount: 3))).Accepted();
        vault.To("01-08T10:00");

        vault.Send(new ProtectBuyer(vault.Trade(Alfa, Bravo, 100, 2))).Refused("not-protected");
    }

    [Fact]
    public void A_split_is_not_reversed()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Split, Share, On("2027-01-05"), New: 2, Old: 1))).Accepted();
        vault.To("01-08T10:00");

        vault.Send(vault.Reversal(new("Wrong", New: 3, Old: 1))).Refused("not-reversible");
    }

    [Fact]
    public void A_reversal_is_refused_if_its_list_of_payments_is_out_of_date()
    {
        vault.Send(new AnnounceAction("A", new(ActionKind.Dividend, Share, On("2027-01-05"), Amount: 0.10m))).Accepted();
        vault.To("01-06T00:30");
        vault.Send(new FundAction("A", 100)).Accepted();
        vault.To("01-25T10:00");
        var reversal = vault.Reversal(new("Wrong", Amount: 0.05m));

        vault.Send(reversal with { Payments = [.. reversal.Payments.Select(it => it with { Method = PaymentMethod.Withheld })] })
            .Refused("payments-changed");
    }

    [Fact]
    public void A_transfer_over_a_link_that_a_split_has_overtaken_is_not_booked()
    {
        Outcome Transfer(string id, Direction way, long quantity) =>
            vault.Send(new RequestLinkTransfer(new(id, Interim, Own(Alfa), way, quantity, "A custodian")));
        vault.Send(new AdmitRegister(new(Interim, "Foreign", default, Currency.Eur), "AG", "Board"));
        vault.Send(new HoldElsewhere(Interim, new("CSDXDEFFXXX"))).Accepted();
        Transfer("IN", Direction.Receive, 500).Accepted();
        vault.Send(new AnswerLinkTransfer("IN", IsFinal: true, "C1")).Accepted();
        Transfer("OUT", Direction.Deliver, 200).Accepted();
        vault.Send(new AnnounceAction("A", new(ActionKind.Split, Interim, On("2027-01-05"), New: 2, Old: 1))).Accepted();
        vault.To("01-08T10:00");

        vault.Send(new AnswerLinkTransfer("OUT", IsFinal: true, "C2")).Refused("reorganised");
    }

    [Fact]
    public void A_leg_of_a_repo_or_a_loan_is_not_renounced_or_bought_in_at_the_depository()
    {
        vault.Send(new InstructLegs([new("L1", "R1", Alfa, Bravo, Share, 100, Money.Eur(200), On("2026-12-23"), Cleared: false)], [])).Accepted();

        vault.Send(new Renounce("L1", Direction.Deliver)).Refused("belongs-to-market");
        vault.Send(new BuyIn("L1", "T2")).Refused("not-a-trade");
    }
}
