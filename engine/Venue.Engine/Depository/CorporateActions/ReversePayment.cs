namespace Venue.Engine.Depository;

/// <summary>The terms that should have been paid. What is left out stays as it was.</summary>
/// <param name="Amount">Cash for each share, or for a coupon each unit of nominal.</param>
internal sealed record PaymentAmendment(
    string Reason, decimal? Amount = null, decimal? TaxRate = null, long? New = null, long? Old = null);

/// <summary>
/// A distribution is never topped up or trimmed. All of it is taken back, and the holders of its record date are paid
/// again (Malta Stock Exchange Bye-laws, Appendix 7.8, 2.1 and 2.2).
/// </summary>
/// <param name="Action">It has left the state, so it comes with its entitlements and payments from the files.</param>
[Stored("depository/reverse-payment")]
internal sealed record ReversePayment(
    string AmendedId,
    PaymentAmendment Amendment,
    CorporateAction Action,
    IReadOnlyList<Entitlement> Entitlements,
    IReadOnlyList<HolderPayment> Payments) : ICommand<CentralDepository>
{
    string Mark => $"reversal {Action.Id}";

    public Decision Decide(CentralDepository csd, Context context)
    {
        if ((Check(csd, context.Today) ?? CheckTerms(csd) ?? CheckCover(csd, context.Today)) is { } refusal)
            return refusal;

        var (old, taxRate) = (Action.Outturn, Amendment.TaxRate ?? Action.TaxRate);
        var outturn = Action.Kind is ActionKind.Bonus
            ? old with { New = Amendment.New ?? old.New, Old = Amendment.Old ?? old.Old }
            : old with { Cash = Amendment.Amount ?? old.Cash };
        if (outturn == old && taxRate == Action.TaxRate)
            return new Refusal("nothing-amended", "These are the terms that were paid.");

        List<Entitlement> entitlements =
        [
            .. Entitlements.Select(it =>
                it with { Securities = outturn.SecuritiesFor(it.Held), Cash = outturn.CashFor(it.Held) }),
        ];
        var amended = Action with
        {
            Id = AmendedId,
            PaymentDate = csd.Calendar.After(context.Today),
            Outturn = outturn,
            TaxRate = taxRate,
            Adjustment = null,
            Follows = Action.Id,
            Status = ActionStatus.Recorded,
            CashDue = entitlements.Sum(it => it.Cash),
            Funded = false,
        };
        var recalls = Payments.Select(it => it with { Gross = -it.Gross, Tax = -it.Tax });
        var moves = Entitlements.Where(it => it.Securities > 0).Select(it =>
            new Movement(Action.Isin, it.Account, To: null, it.Securities, MovementKind.CorporateAction, Action.Id));

        return Decision.Of(
            new MessageTaken(Mark, context.Today),
            new PaymentReversed(
                Action with { Status = ActionStatus.Reversed },
                Amendment.Reason,
                [.. recalls],
                [.. moves],
                [.. Entitlements.Select(it => it.Participant).OfType<MemberId>().Distinct()]),
            new HoldersRecorded(amended, entitlements));
    }

    Refusal? Check(CentralDepository csd, LocalDate today)
    {
        if (Action.Kind is not (ActionKind.Dividend or ActionKind.Coupon or ActionKind.Bonus))
            return Refusal.Conflict("not-reversible", "Only a dividend, a coupon or a bonus issue can be reversed.");
        if (Action.Status is not ActionStatus.Paid || csd.Messages.ContainsKey(Mark))
            return Refusal.Conflict("not-paid", "It has not been paid, or has been reversed already.");

        // The mark is kept for a year. Shares can be taken back only while they are the units that were handed out.
        if (Action.PaymentDate <= today.PlusYears(-1))
            return DepositoryRefusals.TooLate("a year after its payment", "Appendix 7.8");

        var since = csd.RecordedActions.Where(it => it.Isin == Action.Isin).SkipWhile(it => it.Id != Action.Id);
        if (Action.Kind is ActionKind.Bonus && since.Count() != 1)
            return DepositoryRefusals.TooLate("the next record date, and for twenty business days", "Appendix 7.8");
        if (Action.Kind is ActionKind.Bonus && csd.Actions.Values.Any(it => it.Isin == Action.Isin))
            return Refusal.Conflict("action-in-the-way", "Another action in this security is open.");

        return Payments.Count(it => it.Method is PaymentMethod.Withheld)
            == csd.Withheld.Count(it => it.Action == Action.Id)
            ? null
            : Refusal.Conflict("payments-changed", "A payment that was withheld has just been made. Try again.");
    }

    Refusal? CheckTerms(CentralDepository csd)
    {
        var terms = new ActionNotice(
            Action.Kind is ActionKind.Bonus ? ActionKind.Bonus : ActionKind.Dividend,
            Action.Isin,
            Action.RecordDate,
            Amendment.Amount ?? Action.Outturn.Cash,
            Amendment.New ?? Action.Outturn.New,
            Amendment.Old ?? Action.Outturn.Old,
            TaxRate: Amendment.TaxRate ?? Action.TaxRate);

        return Text.Required(Amendment.Reason, "reason") ?? terms.CheckFigures(csd.Registers[Action.Isin]);
    }

    /// <summary>No holding and no cash account goes below zero.</summary>
    Refusal? CheckCover(CentralDepository csd, LocalDate today)
    {
        if (Entitlements.FirstOrDefault(it => it.Securities > csd.Available(it.Account, Action.Isin, today)) is { } due)
            return Refusal.Conflict("not-available", $"{due.Account} must have {due.Securities:N0} free to give back.");

        return Payments.Where(it => it.Method is PaymentMethod.Participant)
            .AggregateBy(it => it.Participant!.Value, 0m, (sum, it) => sum + it.Net)
            .Where(owed => csd.CashOf(owed.Key, Action.Currency) < owed.Value)
            .Select(owed => Refusal.Conflict(
                "lacks-cash",
                $"{owed.Key} must give back {new Money(owed.Value, Action.Currency)}. Fund its cash account first."))
            .FirstOrDefault();
    }
}

/// <param name="Recalls">Each payment, below zero. Those by credit or cheque are for the bank to recall.</param>
[Stored("depository/payment-reversed")]
internal sealed record PaymentReversed(
    CorporateAction Action,
    string Reason,
    IReadOnlyList<HolderPayment> Recalls,
    IReadOnlyList<Movement> Moves,
    IReadOnlyList<MemberId> Participants) : ActionEvent(Action), IMoves
{
    public IEnumerable<Movement> Movements() => Moves;

    public override void Apply(CentralDepository csd)
    {
        base.Apply(csd);
        csd.Book(this);
        csd.RecordedActions.RemoveAll(it => it.Id == Action.Id);
        csd.Withheld.RemoveAll(it => it.Action == Action.Id);

        foreach (var it in Recalls.Where(it => it.Method is PaymentMethod.Participant))
            csd.Participants[it.Participant!.Value].Credit(new Money(it.Net, it.Currency));
    }
}
