using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

public sealed class HoldTests : Lenders
{
    [Fact]
    public void A_hold_ends_at_nine_unless_it_is_rolled_over_which_opens_its_rate()
    {
        As(Borrower, new RequestHold(Lender, Share, 1, null, Salt)).Refused("no-agreement");
        var id = Request();
        As(Borrower, new AnswerHold(id, true)).Refused("other-party");
        As(Lender, new AnswerHold(id, true, 3.6m)).Accepted();

        As(Borrower, new RollHold(id)).Accepted();
        As(Borrower, new RollHold(id)).Refused("already-rolled");
        As(Borrower, new TakeHold(id, null, Salt)).Refused("missing-field");

        Assert.Empty(Book.AdvanceTo("2026-12-23T08:59").Events);
        Assert.Equal(HoldStatus.Ended, Book.AdvanceTo("2026-12-23T09:00").Only<HoldNoted>().Hold.Status);
    }

    [Theory]
    [InlineData(3.6, "open")]
    [InlineData(3, "proposed")]
    public void A_challenged_borrower_has_first_call_and_a_firm_rate_binds_the_lender(decimal rate, string status)
    {
        var id = Request();
        As(Lender, new AnswerHold(id, true, 3.6m)).Accepted();
        As(Lender, new AnswerHold(id, false)).Refused("wrong-status");
        Assert.Equal(At("10:30"), As(Lender, new ChallengeHold(id, 30)).Only<HoldNoted>().Hold.Until);
        As(Borrower, new RollHold(id)).Refused("wrong-status");

        Assert.Equal(status, As(Borrower, new TakeHold(id, rate, Salt)).Only<LoanEvent>().Loan.Status.Word());
        Assert.Empty(Book.State.Holds);
    }

    [Fact]
    public void A_hold_that_is_paid_for_cannot_be_challenged()
    {
        var id = Request(fee: 25);

        Assert.Equal(["2026-12-21 LENDR>BORRW 0 25.00"], Legs(As(Lender, new AnswerHold(id, true))));
        As(Lender, new ChallengeHold(id, 30)).Refused("paid-hold");
        Assert.Equal(["2026-12-22 LENDR>BORRW 0 25.00"], Legs(As(Borrower, new RollHold(id))));
        Book.AssertRebuilds();
    }

    string Request(decimal? fee = null)
    {
        Sign(new());
        return As(Borrower, new RequestHold(Lender, Share, 100_000, fee, Salt)).Only<HoldNoted>().Hold.Id;
    }
}
