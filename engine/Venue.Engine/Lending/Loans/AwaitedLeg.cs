namespace Venue.Engine.Lending;

/// <summary>A leg that has been instructed, and of which there is no word yet that it has settled.</summary>
internal sealed record AwaitedLeg(Leg Leg, string Agreement)
{
    /// <summary>Who is waiting: for a delivery its receiver, and for a payment whoever is paid.</summary>
    internal MemberId Creditor => Leg.Quantity > 0 || Leg.Cash.Amount < 0 ? Leg.Receiver : Leg.Deliverer;

    /// <summary>With the sums that are followed apart, such as those of claims and elections.</summary>
    public static IEnumerable<AwaitedLeg> Under(LoanBook book, string agreement) => book.Deliveries.InOrder()
        .UnionBy(book.Unpaid.InOrder().Select(it => new AwaitedLeg(it.Leg, it.Agreement)), it => it.Leg.Id)
        .Where(it => it.Agreement == agreement);

    public static void Forget(LoanBook book, string leg)
    {
        book.Deliveries.Remove(leg);
        book.Transfers.Remove(leg);
        book.Redeliveries.Remove(leg);
        book.Unpaid.Remove(leg);
        book.Balances.Remove(leg);
    }

    public bool IsOverdue(LoanBook book, LocalDate today) => book.Calendar.OnOrAfter(Leg.Date) < today;
}

/// <summary>
/// No depository reports on a security that is held elsewhere, or on the cash that goes with it. Staff confirm each leg,
/// or the party that was waiting for it.
/// </summary>
[Stored("lending/confirm-delivery")]
internal sealed record ConfirmDelivery(string Id) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        var by = context.Actor?.Member;
        if (book.Deliveries.GetValueOrDefault(Id) is not { Leg: var leg } it
            || (by is not null && by != leg.Deliverer && by != leg.Receiver))
            return Refusal.Unknown("unknown-delivery", $"No delivery {Id} awaits confirmation.");

        if (book.Securities[leg.Isin].HeldHere)
            return Refusal.Conflict("held-here", "The venue's depository reports on this security itself.");
        if ((by ?? it.Creditor) != it.Creditor) return LendingRefusals.OtherParty;
        if (leg.Date > context.Today) return Refusal.Conflict("not-due", $"{Id} is not due until {leg.Date.Iso()}.");

        // A late confirmation is no evidence of a late payment, so it earns no interest.
        return new NoteDelivery(leg with { Date = context.Today }).Decide(book, context);
    }
}

[Stored("lending/leg-delivered")]
internal sealed record LegDelivered(string Leg) : Event<LoanBook>
{
    public override void Apply(LoanBook book)
    {
        book.Deliveries.Remove(Leg);
        book.Transfers.Remove(Leg);
    }
}

[Stored("lending/legs-taken-back")]
internal sealed record LegsTakenBack(IReadOnlyList<string> Ids, LocalDate Date) : Event<LoanBook>, IPublishesLegs
{
    const int DaysKept = 7;

    public IEnumerable<string> WithdrawnLegs() => Ids;

    public override void Apply(LoanBook book)
    {
        book.TakenBack.RemoveWhere(day => day.PlusDays(DaysKept) < Date);

        foreach (var id in Ids)
        {
            AwaitedLeg.Forget(book, id);
            book.TakenBack[id] = Date;
        }
    }
}

/// <summary>It settled just as it was being taken back.</summary>
[Stored("lending/leg-sent-back")]
internal sealed record LegSentBack(Leg Leg, LocalDate Date) : Event<LoanBook>, IPublishesLegs
{
    public IEnumerable<Leg> Legs() =>
        [Leg with { Id = $"{Leg.Id}-R", Deliverer = Leg.Receiver, Receiver = Leg.Deliverer, Date = Date }];

    public override void Apply(LoanBook book) => book.TakenBack.Remove(Leg.Id);
}

/// <summary>A corporate action has changed its security or its units.</summary>
[Stored("lending/awaited-leg-changed")]
internal sealed record AwaitedLegChanged(AwaitedLeg Awaited) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.Deliveries[Awaited.Leg.Id] = Awaited;
}
