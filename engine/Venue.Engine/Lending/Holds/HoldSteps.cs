namespace Venue.Engine.Lending;

/// <summary>A borrower asks a lender with whom it has an agreement (Appendix 4.5, 3.26, 3.30).</summary>
[Stored("lending/request-hold")]
internal sealed record RequestHold(MemberId Lender, Isin Isin, long Quantity, decimal? DailyFee, string Salt)
    : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (Lendable.Check(book, Isin, context.Today, "isin") is { } unknown) return unknown;

        var (borrower, currency) = (context.Actor!.Member!.Value, book.Securities[Isin].Currency);
        var refusal = book.CheckDealing(Lender, borrower, currency, principal: null, context.Today)
            ?? MoneyMarket.CheckAmount(Quantity, "quantity")
            ?? MoneyMarket.CheckAmount(DailyFee, "dailyFee");
        if (refusal is not null) return refusal;

        var id = Reference.New(SecuritiesHold.Prefix, context.Now, Salt);
        var until = SecuritiesHold.MorningAfter(book, context.Today);

        return new HoldNoted(
            new(id, Lender, borrower, Isin, Quantity, currency, until, HoldStatus.Requested, DailyFee));
    }
}

/// <summary>
/// The lender grants or declines, and need quote no rate (3.27). The borrower can let go at any time.
/// </summary>
[Stored("lending/answer-hold")]
internal sealed record AnswerHold(string Id, bool Agree, decimal? FirmRate = null) : HoldCommand(Id)
{
    protected override Decision Decide(SecuritiesHold hold, bool byLender, LoanBook book, Context context)
    {
        if (byLender && hold.Status is not HoldStatus.Requested) return NotNow;
        if (!Agree) return new HoldNoted(hold with { Status = HoldStatus.Ended });
        if (!byLender) return LendingRefusals.OtherParty;
        if (MoneyMarket.CheckRate(FirmRate, "firmRate") is { } refusal) return refusal;

        return (hold with { FirmRate = FirmRate }).KeptThrough(book, context.Today, context.Now);
    }
}

/// <summary>
/// Before 09:00, the borrower keeps it for one more business day. Its rate is then open again (3.28).
/// </summary>
[Stored("lending/roll-hold")]
internal sealed record RollHold(string Id) : HoldCommand(Id)
{
    protected override Decision Decide(SecuritiesHold hold, bool byLender, LoanBook book, Context context)
    {
        if (byLender) return LendingRefusals.OtherParty;
        if (hold.Status is not HoldStatus.Held) return NotNow;
        if (hold.Until > SecuritiesHold.MorningAfter(book, context.Today))
            return Refusal.Conflict("already-rolled", "It is rolled over one day at a time.", Article("3.28"));

        var day = VenueTime.DateOf(hold.Until);
        var refusal = book.CheckDealing(hold.Lender, hold.Borrower, hold.Currency, principal: null, context.Today)
            ?? Lendable.Check(book, hold.Isin, book.Calendar.After(day), "isin");
        if (refusal is not null) return refusal;

        return (hold with { FirmRate = null }).KeptThrough(book, day, context.Now);
    }
}

/// <summary>The lender has a firm request from someone else, and gives the borrower first call (3.29).</summary>
[Stored("lending/challenge-hold")]
internal sealed record ChallengeHold(string Id, int Minutes) : HoldCommand(Id)
{
    protected override Decision Decide(SecuritiesHold hold, bool byLender, LoanBook book, Context context)
    {
        if (!byLender) return LendingRefusals.OtherParty;
        if (hold.Status is not HoldStatus.Held) return NotNow;
        if (hold.DailyFee is not null)
            return Refusal.Conflict("paid-hold", "A hold that is paid for cannot be challenged.", Article("3.30"));
        if (Minutes is < 5 or > 480) return new Refusal("bad-period", "Allow 5 to 480 minutes.", Field: "minutes");

        var until = Instant.Min(hold.Until, context.Now + Duration.FromMinutes(Minutes));
        return new HoldNoted(hold with { Status = HoldStatus.Challenged, Until = until });
    }
}

/// <summary>
/// The borrower takes the securities against cash, from the next business day. At a firm rate the loan is agreed; at
/// any other it is proposed.
/// </summary>
[Stored("lending/take-hold")]
internal sealed record TakeHold(string Id, decimal? FeeRate, string Salt) : HoldCommand(Id)
{
    protected override Decision Decide(SecuritiesHold hold, bool byLender, LoanBook book, Context context)
    {
        if (byLender) return LendingRefusals.OtherParty;
        if (hold.Status is HoldStatus.Requested) return NotNow;
        if ((FeeRate ?? hold.FirmRate) is not { } rate)
            return new Refusal("missing-field", "No rate is firm. Propose one.", Article("3.27"), "feeRate");

        var start = book.Calendar.After(context.Today);
        var proposal = new ProposeLoan(
            hold.Lender, hold.Borrower, hold.Isin, hold.Quantity, start, null, rate, 0, null, Salt)
            .Decide(book, context);
        if (proposal.Events is not [LoanProposed proposed]) return proposal;

        return Decision.Of(
            rate == hold.FirmRate ? LoanOpened.Of(proposed.Loan) : proposed,
            new HoldNoted(hold with { Status = HoldStatus.Taken }));
    }
}
