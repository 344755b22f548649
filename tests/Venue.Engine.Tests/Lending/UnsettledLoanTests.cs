using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

/// <summary>What has only been instructed counts for nothing.</summary>
public sealed class UnsettledLoanTests : Lenders
{
    decimal Posted => Book.State.Loans.Values.Single().Collateral.Amount;

    CloseOut Default(MemberId by, DefaultGround ground) =>
        As(by, new DeclareDefault(Id, ground, "Notice")).Only<CloseOutChanged>().CloseOut;

    (MarginCall Call, Leg Leg) InstructMargin()
    {
        Open();
        Book.Send(new NoteClose(Share, 11));
        var call = Book.AdvanceTo("2026-12-23T08:00").Only<CallChanged>().Call;

        return (call, As(Borrower, new MeetCall(call.Id)).Only<CollateralInstructed>().Published[0]);
    }

    /// <summary>The shares at 11 and a day's fee, less the 1,020,000 that did arrive.</summary>
    [Fact]
    public void A_call_that_is_instructed_and_not_paid_is_missed_and_a_close_out_leaves_it_out()
    {
        var (_, leg) = InstructMargin();

        Assert.Equal(CallStatus.Missed, Book.AdvanceTo("2026-12-23T17:01").Only<CallChanged>().Call.Status);
        Assert.Equal(1_020_000, Posted);

        var closeOut = Default(Lender, DefaultGround.MissedMargin);
        Assert.Equal(At("2027-01-04T17:00"), closeOut.ValueBy);
        Assert.Equal(["2026-12-24 LENDR>BORRW 0 80100.00"], Legs(As(Lender, new ValueCloseOut(closeOut.Id, [], 0))));
        Assert.Equal(["2026-12-23 BORRW>LENDR 0 102000.00"], Legs(Book.Send(new NoteDelivery(leg))));
        Book.AssertRebuilds();
    }

    [Fact]
    public void Margin_that_comes_late_meets_as_much_of_the_call_as_it_was_for()
    {
        var (call, leg) = InstructMargin();
        Book.Send(new NoteClose(Share, 12));
        Book.AdvanceTo("2026-12-24T09:00");

        Book.Send(new NoteDelivery(leg));
        Assert.Equal((1_122_000, 102_000), (Posted, Book.State.Calls[call.Id].Amount.Amount));

        Settled(As(Borrower, new MeetCall(call.Id)));
        Assert.Equal((1_224_000, 0), (Posted, Book.State.Calls.Count));
    }

    [Fact]
    public void A_return_gives_back_only_what_has_arrived_and_takes_back_the_rest()
    {
        var (_, leg) = InstructMargin();

        var back = As(Borrower, new CallBack(leg.TradeId!, null, null));

        Assert.Equal(["2026-12-23 BORRW>LENDR 100000 1020000.00"], Legs(back));
        Assert.Equal([leg.Id], back.Only<LegsTakenBack>().Ids);
    }

    [Fact]
    public void A_loan_that_was_never_delivered_bears_no_margin_no_fee_and_no_balance()
    {
        Sign(new());
        As(Borrower, new AnswerLoan(As(Lender, Proposal()).Only<LoanProposed>().Loan.Id, true));
        Book.Send(new NoteClose(Share, 15));

        Assert.Empty(Book.AdvanceTo("2026-12-29T10:00").All<CallChanged>());

        var account = As(Lender, new ValueCloseOut(Default(Lender, DefaultGround.Insolvency).Id, [], 0));
        Assert.Equal(0, account.Only<CloseOutChanged>().CloseOut.Balance);
        Assert.Empty(Book.State.Deliveries);
    }

    [Fact]
    public void First_collateral_that_never_comes_is_a_default_and_is_not_set_off()
    {
        Sign(new());
        var id = As(Lender, Proposal() with { CollateralSecurity = Other }).Only<LoanProposed>().Loan.Id;
        Book.Send(new NoteDelivery(As(Borrower, new AnswerLoan(id, true)).Only<LoanOpened>().Published[0]));
        Book.AdvanceTo("2026-12-23T10:00");

        var account = As(Lender, new ValueCloseOut(Default(Lender, DefaultGround.MissedMargin).Id, [], 0));

        Assert.Equal(["2026-12-24 LENDR>BORRW 0 1000100.00"], Legs(account));
    }

    [Fact]
    public void A_return_elsewhere_waits_for_its_creditor_or_staff_to_confirm_it()
    {
        var abroad = Isin.WithCheckDigit("ZZ000000007");
        Book.Send(new NoteLendable(new(abroad, "Abroad", Currency.Eur, false, null, 10, HeldHere: false)));
        Sign(new());
        var id = As(Lender, Proposal() with { Isin = abroad, EndDate = On("2026-12-23") }).Only<LoanProposed>().Loan.Id;
        As(Borrower, new AnswerLoan(id, true));

        Book.Send(new ConfirmDelivery($"{id}-L1")).Refused("not-due");
        Book.AdvanceTo("2026-12-28T10:00");
        Book.Send(new ConfirmDelivery($"{id}-L1")).Accepted();
        Book.Send(new ConfirmDelivery($"{id}-L1")).Refused("unknown-delivery");
        As(Borrower, new ConfirmDelivery($"{id}-L2")).Refused("other-party");
        Assert.Equal(1_020_000, Posted);

        As(Lender, new ConfirmDelivery($"{id}-L2")).Only<SecuritiesReturned>();
        Assert.Empty(Book.State.Loans);
        Book.AssertRebuilds();
    }
}
