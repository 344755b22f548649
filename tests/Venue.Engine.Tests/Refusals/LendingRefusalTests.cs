using Venue.Engine.Lending;
using Venue.Engine.Membership;
using Venue.Engine.Tests.Lending;

namespace Venue.Engine.Tests.Refusals;

public sealed class LendingRefusalTests : Lenders
{
    [Fact]
    public void Two_firms_have_one_agreement_in_a_currency_on_fit_terms()
    {
        As(Lender, new ProposeAgreement(Borrower, Currency.Eur, new(CashMargin: 101))).Refused("bad-margin");
        As(Lender, new ProposeAgreement(Lender, Currency.Eur, new())).Refused("bad-counterparty");
        As(Borrower, new AnswerAgreement(Id, true)).Refused("unknown-agreement");
        Sign(new());

        As(Lender, new ProposeAgreement(Borrower, Currency.Eur, new())).Refused("agreement-exists");
        As(Borrower, new AnswerAgreement(Id, true)).Refused("not-proposed");
    }

    [Fact]
    public void A_loan_for_a_term_against_cash_has_no_recall_and_no_letter()
    {
        Sign(new());
        var loan = Agree(Proposal() with { EndDate = On("2027-01-22") });

        As(Lender, new CallBack(loan, null, null)).Refused("fixed-term");
        As(Lender, new CallBack("another", null, null)).Refused("unknown-loan");
        As(Lender, new RefuseLetter(loan)).Refused("no-letter");
        As(Borrower, new MeetCall("another")).Refused("unknown-call");
    }

    [Fact]
    public void Other_collateral_is_offered_once_and_not_taken_while_a_return_is_under_way()
    {
        var loan = Open();
        Book.AdvanceTo("2026-12-23T10:00");

        As(Lender, new AnswerSubstitution(loan, true)).Refused("no-offer");
        As(Borrower, new Substitution(loan, null)).Refused("same-collateral");
        As(Borrower, new Substitution(loan, Other)).Accepted();
        As(Borrower, new Substitution(loan, Other)).Refused("already-offered");
        As(Borrower, new CallBack(loan, 1000, On("2026-12-23"))).Accepted();
        As(Lender, new AnswerSubstitution(loan, true)).Refused("return-pending");
    }

    [Fact]
    public void A_challenge_to_a_hold_allows_at_least_five_minutes()
    {
        Sign(new());
        var hold = As(Borrower, new RequestHold(Lender, Share, 100_000, null, Salt)).Only<HoldNoted>().Hold.Id;
        As(Lender, new AnswerHold(hold, true)).Accepted();

        As(Lender, new ChallengeHold(hold, 4)).Refused("bad-period");
        As(Lender, new ChallengeHold("another", 5)).Refused("unknown-hold");
    }

    [Fact]
    public void No_loan_starts_with_a_firm_that_is_blocked()
    {
        Sign(new());
        Book.Send(new NoteLender(new(Borrower, "B", Market.Securities, StandingStatus.Active, MarketTerms.None, []) { IsBlocked = true }));

        As(Lender, Proposal()).Refused("not-admitted");
    }

    [Fact]
    public void Interest_that_comes_to_nothing_is_not_claimed()
    {
        Open();
        Book.AdvanceTo("2026-12-22T10:00");
        var id = As(Borrower, new DeclareDefault(Id, DefaultGround.Insolvency, "N")).Only<CloseOutChanged>().CloseOut.Id;
        var balance = As(Borrower, new ValueCloseOut(id, [], 0)).Only<CloseOutChanged>().Legs().Single();
        Book.AdvanceTo("2026-12-28T10:00");
        var claim = Book.Send(new NoteDelivery(balance)).Only<ClaimChanged>().Claim.Id;

        As(Borrower, new DemandClaim(claim, Rate: 0)).Refused("nothing-to-claim");
    }
}
