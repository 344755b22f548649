using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

/// <summary>A dividend of 0.10 makes 10,000, which is due on Monday 28 December.</summary>
public sealed class UnpaidSumTests : Lenders
{
    [Theory]
    [InlineData(true, "2026-12-24")]
    [InlineData(null, "2026-12-29")]
    public void A_mark_counts_income_from_its_record_date_if_agreed_and_any_sum_once_it_is_late(
        bool? agreed, string from)
    {
        var id = Open(new(CountsIncome: agreed));
        var income = Dividend(Share);

        Assert.Empty(Book.AdvanceTo($"{from}T07:59").All<CallChanged>());
        var call = Book.AdvanceTo($"{from}T08:00").Only<CallChanged>().Call;
        Assert.Equal((Borrower, 10_000), (call.From, call.Amount.Amount));
        Settled(As(Borrower, new MeetCall(call.Id)));
        Assert.Equal(1_030_000, Book.State.Loans[id].Collateral.Amount);

        Book.Send(new NoteDelivery(income));
        var back = As(Borrower, new DemandMargin(Id)).Only<CallChanged>().Call;
        Assert.Equal((Lender, 10_000), (back.From, back.Amount.Amount));
        Book.AssertRebuilds();
    }

    /// <summary>0.10 on 131,250 shares of collateral.</summary>
    [Fact]
    public void Income_on_collateral_counts_for_the_borrower()
    {
        Sign(new(CountsIncome: true));
        Agree(Proposal() with { CollateralSecurity = Other });
        Dividend(Other);

        var call = Book.AdvanceTo("2026-12-24T08:00").Only<CallChanged>().Call;

        Assert.Equal((Lender, 13_125), (call.From, call.Amount.Amount));
    }

    /// <summary>The first loan's fee for its one day is due on 15 January.</summary>
    [Theory]
    [InlineData(true, 1_020_100)]
    [InlineData(false, 1_020_000)]
    public void The_late_fee_of_an_ended_loan_counts_only_where_margin_is_kept_across_loans(bool across, int required)
    {
        var (first, second) = (Open(new(Aggregated: across)), Agree(Proposal() with { FeeRate = 0 }));
        Book.AdvanceTo("2026-12-23T10:00");
        Book.Send(
            new NoteDelivery(As(Borrower, new CallBack(first, null, null)).Only<ReturnInstructed>().Published[0]));

        Book.AdvanceTo("2027-01-18T08:00");

        Assert.Equal(required, Book.State.Loans[second].Required);
    }

    Leg Dividend(Isin isin)
    {
        Book.AdvanceTo("2026-12-23T18:00");
        var action = new Distribution(
            "CA", isin, On("2026-12-22"), On("2026-12-23"), On("2026-12-28"), Money.Eur(0.1m));

        return Book.Send(new Manufacture(action)).Only<IncomeManufactured>().Published.Single();
    }
}
