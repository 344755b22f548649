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
        var today = VenueTime.DateOf(now);
        var waiting = book.Calls.Values.FirstOrDefault(call => call.Scope == scope);
        var owed = loans.Sum(loan => loan.Shortfall(book, today) * (loan.Borrower == agreement.Proposer ? 1 : -1));
        var from = owed > 0 ? agreement.Proposer : agreement.Counterparty;
        var amount = new Money(Math.Abs(owed), agreement.Currency);

        // Whole units of a security seldom cover a loan exactly, and that is no reason for a call.
        var isMaterial = amount.Amount >= agreement.Terms.MinimumTransfer
            && owed != 0
            && loans.Any(loan => !loan.IsCovered(book, today));

        if (isMaterial && waiting?.From == from) return [(waiting with { Amount = amount }).Become(waiting.Status)];

        IEvent[] replaced = waiting is null ? [] : [waiting.Become(CallStatus.Replaced)];
        if (!isMaterial) return replaced;

        var dueBy = LoanBook.CloseOf(agreement.Terms.DayToMeet(now, book.Calendar));
        var id = $"MC{now.ToUnixTimeMilliseconds()}-{from}-{scope}";
        var call = new MarginCall(id, agreement.Id, scope, now, from, agreement.Other(from), amount, dueBy);

        return [.. replaced, new CallChanged(call)];
    }

    public CallChanged Become(CallStatus status) =>
        new(this with { Status = status }) { Overdue = status is CallStatus.Missed ? true : null };
}

[Stored("lending/call-changed")]
internal sealed record CallChanged(MarginCall Call) : Event<LoanBook>
{
    /// <summary>Its letter says so. The status cannot decide that, as stored letters must rebuild unchanged.</summary>
    public bool? Overdue { get; init; }

    public override void Apply(LoanBook book)
    {
        if (Call.Status is CallStatus.Open or CallStatus.Missed) book.Calls[Call.Id] = Call;
        else book.Calls.Remove(Call.Id);
    }
}
