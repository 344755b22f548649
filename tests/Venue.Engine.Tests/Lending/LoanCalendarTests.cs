using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

public sealed class LoanCalendarTests : Lenders
{
    [Fact]
    public void Nothing_is_agreed_for_a_closing_day_and_notice_does_not_count_it()
    {
        var id = Open();
        Book.Send(new NoteClosingDay(On("2026-12-24"), Closed: true));

        As(Lender, Proposal() with { StartDate = On("2026-12-24") }).Refused("not-a-business-day");
        Book.AdvanceTo("2026-12-22T10:00");
        Assert.Equal(
            On("2026-12-28"), As(Lender, new CallBack(id, null, null)).Only<ReturnArranged>().Loan.Returns[0].Date);
    }

    [Fact]
    public void A_start_and_an_end_that_fall_on_a_new_closing_day_move_and_are_not_overdue()
    {
        Sign(new());
        var id = Agree(Proposal() with { EndDate = On("2026-12-24") });
        Book.Send(new NoteClosingDay(On("2026-12-22"), Closed: true));
        Book.Send(new NoteClosingDay(On("2026-12-24"), Closed: true));

        var back = Book.AdvanceTo("2026-12-28T09:00");

        Assert.Equal(["2026-12-28 BORRW>LENDR 100000 1020000.00"], Legs(back));
        As(Lender, new CloseOutLoan(id)).Refused("nothing-overdue");

        // From the 23rd to the 28th.
        var leg = back.Only<ReturnInstructed>().Published[0];
        Assert.Equal(["2027-01-15 LENDR>BORRW 0 500.00"], Legs(Book.Send(new NoteDelivery(leg))));
        Assert.Empty(Book.State.Claims);
    }

    [Fact]
    public void Notice_ends_an_agreement_after_fifteen_business_days_once_its_loans_are_back()
    {
        var id = Open();
        Assert.Equal(On("2027-01-13"), As(Borrower, new EndAgreement(Id)).Only<AgreementChanged>().Agreement.EndsOn);
        As(Lender, new EndAgreement(Id)).Refused("already-ending");

        Book.AdvanceTo("2027-01-12T10:00");
        As(Lender, Proposal() with { StartDate = On("2027-01-12") }).Accepted();
        Book.AdvanceTo("2027-01-13T10:00");
        As(Lender, Proposal() with { StartDate = On("2027-01-13") }).Refused("no-agreement");

        var leg = As(Borrower, new CallBack(id, null, null)).Only<ReturnInstructed>().Published[0];
        Assert.Equal(AgreementStatus.Active, Book.State.Agreements[Id].Status);
        Book.Send(new NoteDelivery(leg));
        Assert.Equal(AgreementStatus.Ended, Book.State.Agreements[Id].Status);
    }
}
