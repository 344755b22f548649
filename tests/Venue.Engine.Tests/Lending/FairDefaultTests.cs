using Venue.Engine.Lending;

namespace Venue.Engine.Tests.Lending;

public sealed class FairDefaultTests : Lenders
{
    Outcome Declare(DefaultGround ground, MemberId? by = null) => As(by ?? Lender, new DeclareDefault(Id, ground, "N"));

    Outcome Require(DefaultGround ground) => As(Lender, new RequireRemedy(Id, ground, "Put it right.", Salt));

    [Fact]
    public void A_breach_is_a_default_only_thirty_days_after_a_notice_that_still_stands()
    {
        Open();
        Declare(DefaultGround.UnremediedBreach).Refused("no-remedy-notice");
        Require(DefaultGround.Repudiation).Refused("bad-ground");
        var first = Require(DefaultGround.UnremediedBreach).Only<RemedyRequired>().Notice.Id;
        As(Borrower, new WithdrawRemedyNotice(first)).Refused("unknown-notice");
        As(Lender, new WithdrawRemedyNotice(first)).Accepted();

        Book.AdvanceTo("2026-12-21T17:01");
        Require(DefaultGround.UnremediedBreach).Accepted();
        Book.AdvanceTo("2027-01-21T17:00");
        Declare(DefaultGround.UnremediedBreach).Refused("time-to-remedy");

        Book.AdvanceTo("2027-01-21T17:01");
        Declare(DefaultGround.UnremediedBreach, by: Borrower).Refused("no-remedy-notice");
        Declare(DefaultGround.UnremediedBreach).Accepted();
    }

    /// <summary>The dividend of 10,000 was due on 24 December, and joins the one net sum.</summary>
    [Fact]
    public void Unpaid_income_is_a_default_three_business_days_after_a_notice()
    {
        Open();
        Book.AdvanceTo("2026-12-23T18:00");
        Book.Send(new Manufacture(new("CA", Share, Monday, On("2026-12-23"), On("2026-12-24"), Money.Eur(0.1m))));
        Declare(DefaultGround.UnpaidSum).Refused("nothing-overdue");

        Book.AdvanceTo("2026-12-28T10:00");
        Declare(DefaultGround.UnpaidSum).Refused("no-remedy-notice");
        Require(DefaultGround.UnpaidSum).Accepted();
        Book.AdvanceTo("2026-12-31T17:00");
        Declare(DefaultGround.UnpaidSum).Refused("time-to-remedy");

        Book.AdvanceTo("2026-12-31T17:01");
        Assert.Contains(
            new Obligation(null, -1_020_000 + 900 + 10_000),
            Declare(DefaultGround.UnpaidSum).Only<CloseOutChanged>().CloseOut.Obligations);
    }

    /// <summary>The borrower values at 1 what closed at 10, so the lender would pay 920,000 and not 20,000.</summary>
    [Theory]
    [InlineData(true, "920000.00")]
    [InlineData(false, "70000.00")]
    public void A_valuation_far_from_the_market_is_paid_only_once_it_is_accepted_or_decided(bool accepted, string paid)
    {
        Open();
        Book.AdvanceTo("2026-12-22T10:00");
        var id = Declare(DefaultGround.Repudiation, by: Borrower).Only<CloseOutChanged>().CloseOut.Id;

        Assert.Empty(Legs(As(Borrower, new ValueCloseOut(id, [new(Share, 1)], 0))));
        Assert.Empty(Legs(Book.AdvanceTo("2027-01-11T10:00")));
        As(Borrower, new AnswerValuation(id, true, 920_000, null)).Refused("unknown-close-out");
        As(Lender, new AnswerValuation(id, true, 20_000, null)).Refused("valuation-changed");

        var answer = As(Lender, new AnswerValuation(id, accepted, 920_000, "It closed at 10."));
        if (!accepted) answer = Book.Send(new DecideValuation(id, [new(Share, 9.5m)], 0, "Its best bid."));

        Assert.Equal([$"2027-01-12 BORRW>LENDR 0 {paid}"], Legs(answer));
    }

    [Fact]
    public void So_are_costs_out_of_all_proportion()
    {
        Open();
        Book.AdvanceTo("2026-12-22T10:00");
        var id = Declare(DefaultGround.Insolvency).Only<CloseOutChanged>().CloseOut.Id;

        Assert.Empty(Legs(As(Lender, new ValueCloseOut(id, [], 100_001))));
    }

    [Theory]
    [InlineData("17:00", "2026-12-28", "2027-01-15")]
    [InlineData("17:01", "2026-12-29", "2027-01-18")]
    public void A_notice_after_the_close_counts_from_the_next_business_day(string time, string back, string ends)
    {
        var id = Open();
        Book.AdvanceTo($"2026-12-23T{time}");

        Assert.Equal(On(back), As(Lender, new CallBack(id, null, null)).Only<ReturnArranged>().Loan.Returns[0].Date);
        Assert.Equal(On(ends), As(Lender, new EndAgreement(Id)).Only<AgreementChanged>().Agreement.EndsOn);
    }

    /// <summary>0.10 on 100,000 shares, with 15% withheld from one of the parties.</summary>
    [Theory]
    [InlineData("LENDR", null, "8500.00")]
    [InlineData("BORRW", null, "10000.00")]
    [InlineData("LENDR", 90, "9000.00")]
    public void Income_is_what_the_lender_would_have_had_after_tax_unless_a_share_is_agreed(
        string taxed, int? agreed, string paid)
    {
        Open(new(IncomeShare: agreed));
        var dividend = new Distribution("CA", Share, Monday, On("2026-12-23"), On("2026-12-24"), Money.Eur(0.1m));

        Assert.Equal(
            [$"2026-12-24 LENDR>BORRW 0 {paid}"], Legs(Book.Send(new Manufacture(dividend, new(15, [new(taxed)])))));
    }

    [Fact]
    public void A_suspended_share_needs_more_cover_until_dealers_have_priced_it()
    {
        Open();
        Book.Send(new RecordQuotations(Share, [9], "A dealer")).Refused("has-market");
        Book.Send(new NoteMarket(Share, Trades: false));
        As(Lender, Proposal()).Refused("stale-price");
        Assert.Equal(200_000, Book.AdvanceTo("2026-12-23T08:00").Only<CallChanged>().Call.Amount.Amount);

        Book.Send(new RecordQuotations(Share, [1, 4, 6, 20], "Four dealers")).Accepted();
        Book.Send(new NoteClose(Share, 10));
        var call = As(Borrower, new DemandMargin(Id)).All<CallChanged>()[^1].Call;
        Assert.Equal((Lender, 510_000), (call.From, call.Amount.Amount));
    }

    [Fact]
    public void A_rate_or_a_price_that_staff_entered_is_good_for_five_business_days()
    {
        var abroad = Isin.WithCheckDigit("ZZ000000007");
        Book.Send(new NoteLendable(new(abroad, "Abroad", Currency.Eur, false, null, 10, HeldHere: false), Monday));
        Book.Send(new SetReferenceRate(Currency.Usd, 1.2m));
        Sign(new());
        Agree(Proposal() with { Cash = Currency.Usd });
        Assert.Empty(Book.AdvanceTo("2026-12-29T23:00").All<CallChanged>());

        Assert.Equal(50_000, Book.AdvanceTo("2026-12-30T08:00").Only<CallChanged>().Call.Amount.Amount);
        var later = Proposal() with { StartDate = On("2026-12-31") };
        As(Lender, later with { Cash = Currency.Usd }).Refused("no-exchange-rate");
        As(Lender, later with { Isin = abroad }).Refused("stale-price");
    }
}
