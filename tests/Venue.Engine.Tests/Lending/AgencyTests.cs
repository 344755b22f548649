using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

public sealed class AgencyTests : Lenders
{
    public AgencyTests() => Sign(new(AutomaticEarlyTermination: true));

    [Fact]
    public void An_agent_lends_only_for_a_principal_that_the_borrower_has_approved()
    {
        var (disclosure, loan) =
            (new DisclosePrincipal(Id, new("fund", "Fund", "Malta")), Proposal() with { Principal = "fund" });
        As(Lender, disclosure).Accepted();
        As(Lender, disclosure).Refused("principal-exists");
        As(Lender, loan).Refused("principal-not-approved");
        As(Lender, new AnswerAgreement($"{Id}-fund", true)).Refused("other-party");

        As(Borrower, new AnswerAgreement($"{Id}-fund", true)).Accepted();
        As(Lender, loan with { Lender = Borrower, Borrower = Lender }).Refused("principal-not-approved");
        var id = Agree(loan);

        As(Borrower, new EndAgreement($"{Id}-fund")).Accepted();
        As(Lender, loan).Refused("principal-not-approved");
        Assert.Equal([id], Book.State.Loans.Keys);
        Book.AssertRebuilds();
    }

    [Theory]
    [InlineData(false, 102_000, 102_000, 102_000)]
    [InlineData(true, 102_000, 204_000)]
    public void Each_principal_is_margined_apart_unless_it_is_pooled(bool pooled, params int[] calls)
    {
        Agree(Proposal());
        LendFor("a", pooled);
        LendFor("b", pooled);
        Book.Send(new NoteClose(Share, 11));

        var made = Book.AdvanceTo("2026-12-23T08:00").All<CallChanged>();

        Assert.Equal(calls, made.Select(each => (int)each.Call.Amount.Amount));
        Assert.Equal([$"2026-12-23 LENDR>BORRW 0 {calls[^1]}.00"], Legs(As(Borrower, new MeetCall(made[^1].Call.Id))));
    }

    [Fact]
    public void An_agents_insolvency_closes_out_its_own_loans_and_a_principals_only_on_notice()
    {
        var (own, agency) = (Agree(Proposal()), LendFor("a", pooled: false));

        Assert.Equal(own, Book.Send(new NoteInsolvency(Lender)).Only<LoanClosedOut>().Loan.Id);
        Assert.Equal(
            agency,
            As(Borrower, new DeclareDefault($"{Id}-a", DefaultGround.Insolvency, "N")).Only<LoanClosedOut>().Loan.Id);
    }

    /// <summary>Costs of 750 for a late return are demanded after the loan has ended, and not paid.</summary>
    [Fact]
    public void What_is_left_from_a_principals_loan_is_not_margined_with_the_agents_own()
    {
        var (own, ended) = (Agree(Proposal()), LendFor("a", pooled: false));
        var principals = Agree(Proposal() with { Principal = "a" });
        Book.AdvanceTo("2026-12-23T10:00");
        var back = As(Borrower, new CallBack(ended, null, null)).Only<ReturnInstructed>().Published[0];
        var claim = Book.AdvanceTo("2026-12-24T10:00").Only<ClaimChanged>().Claim.Id;
        Book.Send(new NoteDelivery(back));
        As(Lender, new DemandClaim(claim, CostGround.Financing, 750, "Overdraft")).Accepted();

        Book.AdvanceTo("2026-12-29T08:00");

        Assert.Equal((null, 750), (Book.State.Loans[own].Unpaid, Book.State.Loans[principals].Unpaid));
        Book.AssertRebuilds();
    }

    /// <summary>The lender owes the excess collateral of 20,000, pays it late, and ignores the demand.</summary>
    [Fact]
    public void Interest_on_a_principals_close_out_is_not_margined_with_the_agents_own()
    {
        var own = Agree(Proposal());
        LendFor("a", pooled: false);
        Book.AdvanceTo("2026-12-22T10:00");
        var id = As(Borrower, new DeclareDefault($"{Id}-a", DefaultGround.Insolvency, "N"))
            .Only<CloseOutChanged>().CloseOut.Id;
        var balance = As(Borrower, new ValueCloseOut(id, [], 0)).Only<CloseOutChanged>().Legs().Single();
        Book.AdvanceTo("2026-12-28T10:00");
        var claim = Book.Send(new NoteDelivery(balance)).Only<ClaimChanged>().Claim.Id;
        As(Borrower, new DemandClaim(claim, Rate: 3.6m)).Accepted();

        Book.AdvanceTo("2026-12-30T08:00");

        Assert.Equal(LendingClaimStatus.Overdue, Book.State.Claims[claim].Status);
        Assert.Null(Book.State.Loans[own].Unpaid);
        Assert.Empty(Book.State.Balances);
        Book.AssertRebuilds();
    }

    string LendFor(string code, bool pooled)
    {
        As(Lender, new DisclosePrincipal(Id, new(code, "Fund", "Malta", pooled))).Accepted();
        As(Borrower, new AnswerAgreement($"{Id}-{code}", true)).Accepted();

        return Agree(Proposal() with { Principal = code });
    }
}
