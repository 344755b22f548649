namespace Venue.Engine.Lending;

/// <summary>The borrower offers other collateral, which must be acceptable to the lender (5.3).</summary>
/// <param name="Security">None for cash.</param>
[Stored("lending/offer-substitution")]
internal sealed record Substitution(string Id, Isin? Security) : ICommand<LoanBook>
{
    public static Refusal? Check(LoanBook book, Agreement agreement, Isin? security)
    {
        if (security is not { } isin) return null;

        return agreement.Terms.SecuritiesMargin is null
            ? new Refusal("cash-only", "This agreement accepts only cash as collateral.", Field: "collateral")
            : Lendable.Check(book, isin, agreement.Currency, "collateral");
    }

    public Decision Decide(LoanBook book, Context context)
    {
        if (Loan.Find(book, Id, context.Actor) is not { Status: LoanStatus.Open } loan)
            return LendingRefusals.UnknownLoan;
        if (loan.Borrower != context.Actor!.Member) return LendingRefusals.OtherParty;
        if (loan.Alternative is not null) return Refusal.Conflict("already-offered", "Your last offer is waiting.");
        if (Security == loan.Collateral.Security)
            return new Refusal("same-collateral", "That is the collateral already.", Field: "collateral");
        if (Check(book, book.Agreements[loan.Agreement], Security) is { } refusal) return refusal;

        return new SubstitutionChanged(loan with { Alternative = new Collateral(Security, 0) });
    }
}

/// <summary>The lender agrees or declines. The borrower can only withdraw.</summary>
[Stored("lending/answer-substitution")]
internal sealed record AnswerSubstitution(string Id, bool Agree) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (Loan.Find(book, Id, context.Actor) is not { } loan) return LendingRefusals.UnknownLoan;
        if (loan.Alternative is not { Security: var security })
            return Refusal.Conflict("no-offer", "Nothing is offered.");
        if (!Agree) return new SubstitutionChanged(loan with { Alternative = null });
        if (loan.Lender != context.Actor!.Member) return LendingRefusals.OtherParty;
        if (loan.Returns.Any(each => each.Instructed))
            return Refusal.Conflict("return-pending", "Part of the collateral is on its way back. Wait for that.");

        var (terms, date) = (book.Agreements[loan.Agreement].Terms, LocalDate.Max(
            loan.StartDate, LoanBook.Calendar.OnOrAfter(context.Today)));
        var changed = loan with
        {
            Alternative = null,
            Margin = security is null ? terms.CashMargin : terms.SecuritiesMargin!.Value,
        };
        var collateral = changed.Covered(book, security, date);

        return new CollateralChanged(changed with { Collateral = collateral }, "Substituted")
            .Settling(loan.Post(collateral, date), loan.Post(
                loan.Collateral with { Amount = -loan.Collateral.Amount }, date));
    }
}

[Stored("lending/substitution-changed")]
internal sealed record SubstitutionChanged(Loan Loan) : LoanEvent(Loan)
{
    public override string Story => Loan.Alternative is { } offer
        ? $"The borrower offers {offer.Security?.ToString() ?? "cash"} as collateral instead."
        : "The offer of other collateral was declined or withdrawn.";
}
