namespace Venue.Engine.Lending;

internal enum CallStatus
{
    Open,
    Met,

    /// <summary>A ground for default, until it is met (10.1.a).</summary>
    Missed,

    /// <summary>A later mark or a close-out took its place, or no loan is left in its scope.</summary>
    Replaced,
}

/// <summary>One demand for all the loans in its scope: each party's shortfalls are set off (5.6).</summary>
/// <param name="Scope">An agreement, a pool of principals, or one loan.</param>
internal sealed record MarginCall(
    string Id,
    string Agreement,
    string Scope,
    Instant Time,
    MemberId From,
    MemberId To,
    Money Amount,
    Instant DueBy,
    CallStatus Status = CallStatus.Open)
{
    public static IEnumerable<Due> Agenda(LoanBook book)
    {
        if (book.Calls.Count == 0) yield break;

        var scopes = book.Loans.Values.Where(loan => loan.Status is LoanStatus.Open).Select(book.ScopeOf).ToHashSet();
        foreach (var call in book.Calls.InOrder())
        {
            if (!scopes.Contains(call.Scope)) yield return Due.AtOnce(_ => call.Become(CallStatus.Replaced));
            else if (call.Status is CallStatus.Open)
                yield return Due.After(call.DueBy, _ => call.Become(CallStatus.Missed));
        }
    }

    /// <summary>A new mark corrects a call that is waiting, but gives the same party no more time.</summary>
    public static IEnumerable<IEvent> For(
        LoanBook book, Agreement agreement, string scope, List<Loan> loans, Instant now)
    {
        var (today, calendar) = (VenueTime.DateOf(now), book.Calendar);
        var waiting = book.Calls.Values.FirstOrDefault(call => call.Scope == scope);
        var owed = loans.Sum(loan => loan.Shortfall(book, today) * (loan.Borrower == agreement.Proposer ? 1 : -1));
        var from = owed > 0 ? agreement.Proposer : agreement.Counterparty;
        var amount = new Money(Math.Abs(owed), agreement.Currency);

        // Whole units of a security seldom cover a loan exactly, and that is no reason for a call.
        var isMaterial = amount.Amount >= agreement.Terms.MinimumTransfer
            && owed != 0
            && loans.Any(loan => !loan.IsCovered(book, today));

        if (isMaterial && waiting?.From == from) return [new CallChanged(waiting with { Amount = amount })];

        IEvent[] replaced = waiting is null ? [] : [waiting.Become(CallStatus.Replaced)];
        if (!isMaterial) return replaced;

        var isInTime = calendar.IsOpen(today) && now <= VenueTime.At(today, agreement.Terms.Notification);
        var dueBy = LoanBook.CloseOf(isInTime ? today : calendar.After(today));
        var id = $"MC{now.ToUnixTimeMilliseconds()}-{from}-{scope}";
        var call = new MarginCall(id, agreement.Id, scope, now, from, agreement.Other(from), amount, dueBy);

        return [.. replaced, new CallChanged(call)];
    }

    public CallChanged Become(CallStatus status) => new(this with { Status = status });
}

[Stored("lending/call-changed")]
internal sealed record CallChanged(MarginCall Call) : Event<LoanBook>
{
    public override void Apply(LoanBook book)
    {
        if (Call.Status is CallStatus.Open or CallStatus.Missed) book.Calls[Call.Id] = Call;
        else book.Calls.Remove(Call.Id);
    }
}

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
        var changes = book.MarginedWith(call.Agreement)
            .Where(loan => loan.StartDate <= context.Today && book.ScopeOf(loan) == call.Scope)
            .Select(loan => (Loan: loan, After: loan.Covered(book, context.Today)))
            .Select(each => (each.Loan, each.After, More: each.After.Amount - each.Loan.Collateral.Amount))
            .ToList();
        if (changes.Exists(each => each.After.Letter is not null && !each.Loan.IsCovered(book, context.Today)))
            return Refusal.Conflict(
                "letter-too-small", "Offer a larger letter, or other collateral.", LendingRefusals.Paragraph("5.9"));

        var events = changes.Select(each =>
        {
            var (loan, after, more) = each;
            var inCash = changes.FindAll(other => other.After.IsCash && other.After.Currency == after.Currency);
            var amount = !after.IsCash ? more
                : loan == inCash[0].Loan ? inCash.Sum(
                    other => other.Loan.Lender == loan.Lender ? other.More : -other.More)
                : 0;

            return new CollateralChanged(loan with { Collateral = after }, "A margin call was met")
                .Settling(loan.Post(after with { Amount = amount }, date));
        });

        return Decision.Of([.. events, call.Become(CallStatus.Met)]);
    }
}

[Stored("lending/collateral-changed")]
internal sealed record CollateralChanged(Loan Loan, string Why) : LoanEvent(Loan)
{
    public override string Story => Loan.Collateral is { Security: { } isin, Amount: var units }
        ? $"{Why}: the collateral is now {units:N0} of {isin}."
        : $"{Why}: the collateral is now {new Money(Loan.Collateral.Amount, Loan.Collateral.Currency ?? Loan.Currency)}"
            + (Loan.Collateral.Letter is null ? "." : $", as {Loan.Collateral.InWords()}.");
}
