namespace Venue.Engine.Lending;

/// <summary>
/// The way back. A return is instructed on its day, with the collateral as it then stands. Until the depository has
/// delivered it, the loan runs on and is marked (9.1.a). A security held elsewhere is taken as delivered on its day.
/// </summary>
internal static class Returning
{
    public static IEnumerable<Due> Agenda(LoanBook book, Loan loan)
    {
        // The exchange may have decided to close on a day after it was agreed.
        LocalDate Open(LocalDate day) => book.Securities[loan.Isin].HeldHere ? book.Calendar.OnOrAfter(day) : day;

        if (loan is { EndDate: { } end, NotCalledBack: > 0 })
            yield return Due.On(
                Open(end), _ => ReturnArranged.Of(loan, loan.NotCalledBack, Open(end), "Its term ends"));

        foreach (var due in loan.Returns.Where(each => !each.Instructed))
            yield return Due.On(Open(due.Date), _ => Instruct(book, loan, due, Open(due.Date)));
    }

    /// <summary>Fee and rebate stop on the day of delivery (7.3).</summary>
    public static IEnumerable<IEvent> Deliver(LoanBook book, Loan loan, Return done, LocalDate today)
    {
        var (accrued, fees) = Fees.Accrue(book, loan, today);
        var left = loan.Quantity - done.Quantity;
        var after = accrued with
        {
            Quantity = left,
            Value = book.Securities[loan.Isin].Value(left, today),
            Collateral = loan.Collateral with { Amount = loan.Collateral.Amount - done.Collateral },
            Returns = [.. loan.Returns.Where(each => each.Leg != done.Leg)],
        };
        if (left > 0) return [new SecuritiesReturned(after, done.Quantity).Settling(fees)];

        // Margin that was posted while the return was failing goes back too.
        return
        [
            new SecuritiesReturned(after.Ended(), done.Quantity).Settling(
                [.. fees, Fees.Payment(book, after, today), loan.GiveBack(after.Collateral.Amount, today)]),
        ];
    }

    static Decision Instruct(LoanBook book, Loan loan, Return due, LocalDate date)
    {
        var sent = due with { Date = date, Instructed = true, Collateral = loan.CollateralFor(due.Quantity) };
        var legs = loan.Exchange(-sent.Quantity, -sent.Collateral, sent.Date);
        var instructed = new ReturnInstructed(
            loan with { Returns = [.. loan.Returns.Select(each => each == due ? sent : each)] })
            .Settling([legs[0] with { Id = sent.Leg }, .. legs[1..]]);

        return book.Securities[loan.Isin].HeldHere
            ? instructed
            : Decision.Of([instructed, .. Deliver(book, instructed.Loan, sent, sent.Date)]);
    }
}

/// <summary>
/// The lender recalls with the standard settlement time as notice (8.1), and the borrower returns at any time (8.2).
/// A loan with an end date runs to it.
/// </summary>
/// <param name="Quantity">By default, all.</param>
/// <param name="Date">By default, the earliest.</param>
[Stored("lending/call-back")]
internal sealed record CallBack(string Id, long? Quantity, LocalDate? Date) : ICommand<LoanBook>
{
    const int NoticeInDays = 2;

    public Decision Decide(LoanBook book, Context context)
    {
        if (Loan.Find(book, Id, context.Actor) is not { Status: LoanStatus.Open } loan)
            return LendingRefusals.UnknownLoan;
        if (loan.EndDate is { } end)
            return Refusal.Conflict(
                "fixed-term", $"This loan runs until {end.Iso()}.", LendingRefusals.Paragraph("8.1"));

        var (calendar, isRecall) = (book.Calendar, context.Actor!.Member == loan.Lender);
        var earliest = LocalDate.Max(
            calendar.Plus(calendar.OnOrAfter(context.Today), isRecall ? NoticeInDays : 0), calendar.After(
                loan.StartDate));
        var (quantity, date) = (Quantity ?? loan.NotCalledBack, Date ?? earliest);

        if (quantity <= 0 || quantity > loan.NotCalledBack)
            return new Refusal(
                "bad-quantity", $"{loan.NotCalledBack:N0} are still out on this loan.", Field: "quantity");
        if (date < earliest)
            return new Refusal(
                "short-notice", $"The earliest day is {earliest.Iso()}.", LendingRefusals.Paragraph("8.1"), "date");
        if (MoneyMarket.CheckValueDate(date, context.Today, calendar, "date") is { } refusal) return refusal;

        return ReturnArranged.Of(loan, quantity, date, isRecall ? "Recalled" : "The borrower ends it");
    }
}

[Stored("lending/note-delivery")]
internal sealed record NoteDelivery(Leg Leg) : ICommand<LoanBook>
{
    /// <param name="isOurs">Tells by a leg's trade id.</param>
    public static IEnumerable<NoteDelivery> Of(ISettlesLegs settled, Func<string?, bool> isOurs) =>
        settled.SettledLegs().Where(leg => isOurs(leg.TradeId)).Select(leg => new NoteDelivery(leg));

    public Decision Decide(LoanBook book, Context context)
    {
        var events = new List<IEvent>();

        if (book.Loans.TryGetValue(Leg.TradeId!, out var loan)
            && loan.Returns.FirstOrDefault(each => each.Leg == Leg.Id) is { } done)
            events.AddRange(Returning.Deliver(book, loan, done, context.Today));
        if (book.Redeliveries.ContainsKey(Leg.Id)) events.Add(new RedeliveryEnded(Leg.Id, Withdrawn: false));
        if (book.Unpaid.ContainsKey(Leg.Id)) events.Add(new SumPaid(Leg.Id));
        if (LendingClaim.ForInterest(book, Leg, context.Today) is { } claim) events.Add(new ClaimChanged(claim));

        return Decision.Of(events);
    }
}

[Stored("lending/return-arranged")]
internal sealed record ReturnArranged(Loan Loan, string Why) : LoanEvent(Loan)
{
    public override string Story =>
        $"{Why}: {Loan.Returns[^1].Quantity:N0} are due back on {Loan.Returns[^1].Date.Iso()}.";

    public static ReturnArranged Of(Loan loan, long quantity, LocalDate date, string why) => new(
        loan with
        {
            Returns = [.. loan.Returns, new($"{loan.Id}-L{loan.LegCount + 1}", date, quantity, Collateral: 0)],
            LegCount = loan.LegCount + 1,
        },
        why);
}

[Stored("lending/return-instructed")]
internal sealed record ReturnInstructed(Loan Loan) : LoanEvent(Loan)
{
    public override string Story => "The return was sent for settlement, against its collateral.";
}

[Stored("lending/securities-returned")]
internal sealed record SecuritiesReturned(Loan Loan, long Quantity) : LoanEvent(Loan)
{
    public override string Story => $"{Quantity:N0} came back.";
}
