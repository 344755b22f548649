namespace Venue.Engine.Lending;

/// <summary>
/// The events of default of 10.1. The venue checks the first two and the last one's time for a remedy, and takes the
/// others on the party's notice.
/// </summary>
internal enum DefaultGround
{
    MissedMargin,
    UnpaidSum,
    Insolvency,
    FalseWarranty,
    Repudiation,
    RegulatoryAction,
    UnremediedBreach,
}

/// <summary>The non-defaulting party's notice ends the agreement, and closes out all its loans (10.1, 11).</summary>
[Stored("lending/declare-default")]
internal sealed record DeclareDefault(string AgreementId, DefaultGround Ground, string Notice) : ICommand<LoanBook>
{
    public static IEnumerable<IEvent> End(
        LoanBook book, Agreement agreement, MemberId defaulter, string ground, Instant now)
    {
        var loans = book.Loans.InOrder().Where(loan => loan.Agreement == agreement.Id).ToLookup(loan => loan.Status);

        return
        [
            .. CloseOut.Begin(book, agreement, _ => true, defaulter, ground, now),
            .. loans[LoanStatus.Proposed].Select(LoanDeclined.Of),
            .. book.Calls.InOrder().Where(call => call.Agreement == agreement.Id || call.Scope == agreement.MarginGroup)
                .Select(call => call.Become(CallStatus.Replaced)),
            new AgreementChanged(agreement with { Status = AgreementStatus.Ended }),
        ];
    }

    public Decision Decide(LoanBook book, Context context)
    {
        if (Agreement.Find(book, AgreementId, context.Actor) is not { Status: AgreementStatus.Active } agreement)
            return LendingRefusals.UnknownAgreement;
        if (Text.Required(Notice, "notice", Text.LongestNote) is { } refusal) return refusal;

        var defaulter = agreement.Other(context.Actor!.Member!.Value);
        if (CheckGround(book, agreement, defaulter, context) is { } unfounded) return unfounded;

        var ground = $"{defaulter} is in default ({Ground.InWords()}): {Notice}";
        return Decision.Of(End(book, agreement, defaulter, ground, context.Now));
    }

    public static Refusal NothingUnpaid(MemberId party) =>
        new("nothing-overdue", $"{party} has left no such sum unpaid.", LendingRefusals.Paragraph("10.1.b"), "ground");

    Refusal? CheckGround(LoanBook book, Agreement agreement, MemberId defaulter, Context context) => Ground switch
    {
        DefaultGround.MissedMargin when !HasMissedCollateral(book, agreement, defaulter, context.Today) => new(
            "no-missed-call", $"{defaulter} has missed no call.", LendingRefusals.Paragraph("10.1.a"), "ground"),

        DefaultGround.UnpaidSum when HasMissedSum(book, defaulter, context.Today) => null,
        DefaultGround.UnpaidSum when !RemedyNotice.OwesIncome(book, AgreementId, defaulter, context.Today) =>
            NothingUnpaid(defaulter),

        DefaultGround.UnpaidSum or DefaultGround.UnremediedBreach => CheckRemedyPeriod(book, defaulter, context.Now),
        _ => null,
    };

    /// <summary>A call, or the securities that were to be a loan's first collateral (10.1.a).</summary>
    static bool HasMissedCollateral(LoanBook book, Agreement agreement, MemberId party, LocalDate today) =>
        book.Calls.Values.Any(call => call.From == party && call.Status is CallStatus.Missed
            && book.Agreements[call.Agreement].MarginGroup == agreement.MarginGroup)
        || AwaitedLeg.Under(book, agreement.Id).Any(it => it.Creditor != party && it.IsOverdue(book, today)
            && book.Loans.GetValueOrDefault(it.Leg.TradeId!) is { Awaited: [var only] } loan
            && only == it.Leg.Id && loan.Borrower == party);

    /// <summary>A demand for costs, or the balance of one loan's close-out: no remedy period (10.1.c).</summary>
    bool HasMissedSum(LoanBook book, MemberId party, LocalDate today) =>
        book.Claims.Values.Any(it => it.Status is LendingClaimStatus.Overdue && it.Payer == party
            && book.AgreementOf(it.Payment(today)) == AgreementId)
        || AwaitedLeg.Under(book, AgreementId).Any(it => it.Creditor != party && it.IsOverdue(book, today)
            && (CloseOut.IsId(it.Leg.Id) || it.Leg.Id.EndsWith("-K", StringComparison.Ordinal)));

    Refusal? CheckRemedyPeriod(LoanBook book, MemberId party, Instant now)
    {
        var paragraph = LendingRefusals.Paragraph(Ground is DefaultGround.UnpaidSum ? "10.1.b" : "10.1.i");
        var first = book.RemedyNotices.Values
            .Where(it => (it.Agreement, it.To, it.Ground) == (AgreementId, party, Ground))
            .Where(it => Ground is not DefaultGround.UnpaidSum
                || RemedyNotice.OwesIncome(book, AgreementId, party, it.Given))
            .MinBy(it => it.RemedyBy);

        if (first is null)
            return Refusal.Conflict("no-remedy-notice", $"First give {party} notice to remedy it.", paragraph);

        return now > first.RemedyBy
            ? null
            : Refusal.Conflict("time-to-remedy", $"{party} has until {first.RemedyBy.InWords()}.", paragraph);
    }
}

/// <summary>
/// Where the parties chose automatic early termination, insolvency needs no notice (10.1.d). An agent's reaches its
/// principals only by the borrower's notice (Agency Annex, 1.5).
/// </summary>
[Stored("lending/note-insolvency")]
internal sealed record NoteInsolvency(MemberId Member) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context) => Decision.Of(book.Agreements.InOrder()
        .Where(agreement => agreement is { Status: AgreementStatus.Active, Terms.AutomaticEarlyTermination: true })
        .Where(agreement => agreement.Parties.Contains(Member))
        .Where(agreement => agreement.Principal is null || agreement.Proposer != Member)
        .SelectMany(agreement => DeclareDefault.End(book, agreement, Member, $"{Member} is insolvent.", context.Now)));
}

/// <summary>A lender whose securities are overdue may close out that loan alone. It is no default (9.1.b).</summary>
[Stored("lending/close-out-loan")]
internal sealed record CloseOutLoan(string Id) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (Loan.Find(book, Id, context.Actor) is not { } loan) return LendingRefusals.UnknownLoan;
        if (loan.Lender != context.Actor!.Member) return LendingRefusals.OtherParty;
        if (!loan.Returns.Any(each => each.Date < context.Today))
            return Refusal.Conflict("nothing-overdue", "No return is overdue.", LendingRefusals.Paragraph("9.1"));

        return Decision.Of(CloseOut.OfOneLoan(
            book, loan.Agreement, loan.Id, loan.Borrower, "The securities were not returned.", context.Now));
    }
}
