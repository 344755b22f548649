namespace Venue.Engine.Lending;

/// <summary>
/// Instructs what brings each loan's collateral to what its last mark requires (5.7). Each currency goes as one net
/// payment. The call is met when the debtor's part has settled.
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
            .Where(loan => loan.IsMargined(book, context.Today) && book.ScopeOf(loan) == call.Scope)
            .ToList();
        if (loans.Exists(loan => loan.Collateral.Letter is not null && !loan.IsCovered(book, context.Today)))
            return Refusal.Conflict(
                "letter-too-small", "Offer a larger letter, or other collateral.", LendingRefusals.Paragraph("5.9"));

        Collateral Covered(Loan loan) => loan.Covered(book, context.Today);
        decimal Lacking(Loan loan) => Covered(loan).Amount - loan.Collateral.Amount;

        List<IEvent> events = [.. CollateralTransfer.TakeBack(book, loans, context.Today)];
        var isAwaited = false;

        // The first loan with cash in a currency posts for all of them, whichever way each is lent.
        foreach (var alike in loans.GroupBy(it => it.Collateral.IsCash ? $"{it.Collateral.Currency}" : it.Id))
        {
            var first = alike.First();
            var amount = alike.Sum(it => it.Lender == first.Lender ? Lacking(it) : -Lacking(it));
            var isDebtors = (amount > 0 ? first.Borrower : first.Lender) == call.From;
            var transfer = new CollateralTransfer(
                "",
                [.. alike.Select(it => CollateralChange.Of(it, Covered(it)))],
                call.Id,
                isDebtors ? call.Amount.Amount : null);

            isAwaited |= amount != 0 && isDebtors;
            events.AddRange(amount != 0
                ? [CollateralInstructed.Of(first, first.Post(first.Collateral with { Amount = amount }, date), transfer)]
                : alike.Where(it => Lacking(it) != 0)
                    .Select(it => new CollateralChanged(it with { Collateral = Covered(it) }, "Margin was set off")));
        }

        return Decision.Of(isAwaited ? events : [.. events, call.Become(CallStatus.Met)]);
    }
}
