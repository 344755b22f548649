namespace Venue.Engine.Depository;

/// <summary>
/// Chooses the alternative for part of a holding, until the close of the market deadline. That part is blocked, and new
/// shares are paid for at once (Malta Stock Exchange Bye-laws, Appendix 7.8, 2.3).
/// </summary>
[Stored("depository/elect")]
internal sealed record Elect(string Action, AccountId Account, long Quantity) : ICommand<CentralDepository>
{
    public Decision Decide(CentralDepository csd, Context context)
    {
        if (csd.Actions.GetValueOrDefault(Action) is not { Alternative: { } option } action)
            return DepositoryRefusals.UnknownAction(Action);

        if (action.Status is not ActionStatus.Announced)
            return DepositoryRefusals.TooLate($"18:00 on {action.RecordDate.Iso()}", "Appendix 7.8");

        if (csd.AccountSeenBy(context.Actor, Account) is not { } account)
            return DepositoryRefusals.UnknownAccount(Account);

        if (DepositoryRefusals.CheckQuantity(Quantity) is { } refusal) return refusal;
        if (csd.Available(Account, action.Isin, context.Today) is var available && Quantity > available)
            return DepositoryRefusals.NotAvailable(available);

        // Fractions of several elections add up, so the price is that of the whole, less what has been paid.
        var before = csd.On(Account, action.Isin).FirstOrDefault(it => it.Id == Action)?.Quantity ?? 0;
        var cost = new Money(option.CostOf(before + Quantity) - option.CostOf(before), action.Currency);
        if (account.Participant is { } payer && csd.CashOf(payer, cost.Currency) < cost.Amount)
            return DepositoryRefusals.LacksCash(cost);

        var block = new Encumbrance(
            Action,
            Account,
            EncumbranceKind.Election,
            action.Isin,
            before + Quantity,
            context.Today,
            $"Election in {Action}");

        return Decision.Of(new Encumbered(block), new Elected(Action, Account, Quantity, cost, account.Participant));
    }
}

/// <summary>
/// A buyer who has not been delivered tells the seller that it wants the alternative. It may until the close of the
/// business day before the market deadline (Malta Stock Exchange Bye-laws 7.10.10; Appendix 7.8, 3.3).
/// </summary>
/// <param name="Quantity">By default all. A part becomes an instruction of its own, at the same price.</param>
[Stored("depository/protect-buyer")]
internal sealed record ProtectBuyer(string Id, long? Quantity = null) : InstructionCommand(Id, Direction.Receive)
{
    protected override Decision Decide(Instruction it, CentralDepository csd, Context context)
    {
        var action = csd.Actions.Values.FirstOrDefault(each => each.Isin == it.Isin && each.Alternative is not null);
        if (action is null || it.Quantity == 0 || it.Kind is InstructionKind.Leg)
            return Refusal.Conflict("no-election", "There is no election on this security.");

        var deadline = csd.Calendar.Plus(action.RecordDate, -1);
        if (csd.Day!.HasReached(deadline, Stage.End))
            return DepositoryRefusals.TooLate($"18:00 on {deadline.Iso()}", "Appendix 7.8");

        var guaranteed = csd.Calendar.Plus(deadline, -2);
        if (it.TradeDate > guaranteed || it.Date > deadline)
            return Refusal.Conflict(
                "not-protected", $"It must have been traded by {guaranteed.Iso()}, to settle by {deadline.Iso()}.");

        if (Quantity <= 0 || Quantity > it.Quantity)
            return new Refusal("bad-quantity", $"Choose 1 to {it.Quantity:N0}.", Field: "quantity");

        IEvent Protect(Instruction chosen) => action.Kind is ActionKind.Tender
            ? new TenderProtected([chosen with { ProtectedAfter = deadline }])
            : new BuyerProtected([chosen with { ProtectedAfter = deadline }]);

        if (Quantity is not { } units || units == it.Quantity) return Decision.Of(Protect(it));
        if (it.Kind is InstructionKind.Trade && !csd.IsAllocated(it))
            return Refusal.Conflict("not-allocated", "Part of a trade can be protected once its book has closed.");

        var number = csd.LastInstruction + 1;
        var cash = it.Cash with { Amount = Cents.Round(it.Cash.Amount * ((decimal)units / it.Quantity)) };
        var part = it with { Id = $"{Id}-P{number}", Number = number, Quantity = units, Cash = cash };
        var rest = it with { Quantity = it.Quantity - units, Cash = it.Cash - cash };

        return Decision.Of(new InstructionReduced([rest]), Protect(part with { CorrectBy = null }));
    }
}

/// <param name="Participant">Whose cash paid. None if staff took the money from the holder.</param>
[Stored("depository/elected")]
internal sealed record Elected(string Action, AccountId Account, long Quantity, Money Paid, MemberId? Participant)
    : Event<CentralDepository>
{
    public override void Apply(CentralDepository csd)
    {
        if (Participant is { } payer) csd.Participants[payer].Credit(-Paid);
    }
}

[Stored("depository/buyer-protected")]
internal sealed record BuyerProtected(IReadOnlyList<Instruction> Instructions) : InstructionEvent(Instructions);

[Stored("depository/instruction-reduced")]
internal sealed record InstructionReduced(IReadOnlyList<Instruction> Instructions) : InstructionEvent(Instructions);
