namespace Venue.Engine.Lending;

/// <summary>
/// Brings each loan's collateral to what its last mark requires (5.7). Each currency goes as one net payment.
/// </summary>
[Stored("lending/meet-call")]
internal sealed record MeetCall(string Id) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.Calls.TryGetValue(Id, out var call) || call.From != context.Actor?.Member)
            return Refusal.Unknown("unknown-call", "No such call awaits you.");

        var date = book.Calendar.OnOrAfter(context.Today);
        var loans = book.MarginedWith(call.Agreement)
            .Where(loan => loan.StartDate <= context.Today && book.ScopeOf(loan) == call.Scope)
            .ToList();
        if (loans.Exists(loan => loan.Collateral.Letter is not null && !loan.IsCovered(book, context.Today)))
            return Refusal.Conflict(
                "letter-too-small", "Offer a larger letter, or other collateral.", LendingRefusals.Paragraph("5.9"));

        decimal Lacking(Loan loan) => loan.Covered(book, context.Today).Amount - loan.Collateral.Amount;

        // The first loan with cash in a currency posts for all of them, whichever way each is lent.
        decimal ToPost(Loan loan)
        {
            if (!loan.Collateral.IsCash) return Lacking(loan);

            var alike = loans.FindAll(it => it.Collateral.IsCash && it.Collateral.Currency == loan.Collateral.Currency);
            return alike[0].Id == loan.Id ? alike.Sum(it => it.Lender == loan.Lender ? Lacking(it) : -Lacking(it)) : 0;
        }

        var changes = loans.Select(loan =>
            new CollateralChanged(loan with { Collateral = loan.Covered(book, context.Today) }, "A margin call was met")
                .Settling(loan.Post(loan.Collateral with { Amount = ToPost(loan) }, date)));

        return Decision.Of([.. changes, call.Become(CallStatus.Met)]);
    }
}
