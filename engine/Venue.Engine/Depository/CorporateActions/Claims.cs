using Venue.Engine.Listing;

namespace Venue.Engine.Depository;

/// <summary>
/// Corporate actions on what has not settled (Malta Stock Exchange Bye-laws 7.10.06 to 7.10.09; Appendix 7.8, 3.0). The
/// clearing house sees to its own legs.
/// </summary>
internal static class TransactionManagement
{
    /// <summary>
    /// From seller to buyer, for shares traded before the ex date, and for anything else that is overdue.
    /// </summary>
    public static IEnumerable<IEvent> Claims(this CentralDepository csd, CorporateAction action, Instant now)
    {
        var isDebt = csd.Registers[action.Isin].Issue.Class.IsDebt();
        var claims = csd.PendingIn(action)
            .Where(it => !it.NoClaims && !it.Involves(Leg.ClearingHouse))
            .Where(it => isDebt || it.Kind is InstructionKind.Leg
                ? it.Date <= action.RecordDate
                : it.TradeDate < action.ExDate)
            .SelectMany(it => ClaimsOn(it, action));

        return csd.Numbered(claims, now) is [_, ..] made ? [new Instructed(made)] : [];
    }

    /// <summary>
    /// From buyer to seller, for shares that were traded from the ex date on and settle by the record date.
    /// </summary>
    public static List<Instruction> ReverseClaims(this CentralDepository csd, List<Instruction> settled, Instant now) =>
        csd.Numbered(
            from action in csd.Actions.Values
            where action is { Status: ActionStatus.Ex, Replaces: false }
            from it in settled
            where it.Isin == action.Isin && it.TradeDate >= action.ExDate
            where it is { NoClaims: false, Quantity: > 0, Kind: not (InstructionKind.Leg or InstructionKind.Claim) }
            from claim in ClaimsOn(it with { Deliverer = it.Receiver, Receiver = it.Deliverer }, action)
            select claim,
            now);

    /// <summary>
    /// Each is cancelled and replaced in the outturn: the buyer's choice if it is protected, or else the default.
    /// </summary>
    public static IEnumerable<IEvent> Transformations(this CentralDepository csd, CorporateAction action, Instant now)
    {
        List<Instruction> old =
        [
            .. csd.PendingIn(action).Where(it => it.Kind is not InstructionKind.Leg)
                .Where(it => action.Kind is not ActionKind.Split || it.TradeDate < action.ExDate),
        ];
        if (old.Count == 0) return [];

        return
        [
            new InstructionsCancelled(old, CancellationGround.Transformed),
            new Instructed(csd.Numbered(old.SelectMany(it => Replacements(it, action)), now)),
        ];
    }

    static IEnumerable<Instruction> ClaimsOn(Instruction it, CorporateAction action)
    {
        var claim = Derived(it, action, "C") with { Kind = InstructionKind.Claim, Date = action.PaymentDate };

        yield return claim with
        {
            Isin = action.Outturn.Security ?? it.Isin,
            Quantity = action.Outturn.SecuritiesFor(it.Quantity),
            Cash = new Money(-action.Outturn.CashFor(it.Quantity), action.Currency),
            TradeDate = action.RecordDate,
            Deliverer = new(it.Deliverer.Participant, it.Deliverer.Account),
            Receiver = new(it.Receiver.Participant, it.Receiver.Account),
            Pledgee = null,
        };
    }

    /// <summary>The original cash and a cash outturn settle apart (Appendix 7.8, 3.2).</summary>
    static IEnumerable<Instruction> Replacements(Instruction it, CorporateAction action)
    {
        var outturn = it.ProtectedAfter is null ? action.Outturn : action.Alternative ?? action.Outturn;

        yield return Derived(it, action, "X") with
        {
            Isin = outturn.Security ?? it.Isin,
            Quantity = outturn.SecuritiesFor(it.Quantity),
            Cash = it.Cash with { Amount = it.Cash.Amount + outturn.CostOf(it.Quantity) },
        };
        yield return Derived(it, action, "Y") with
        {
            Kind = InstructionKind.Claim,
            Quantity = 0,
            Cash = new Money(-outturn.CashFor(it.Quantity), action.Currency),
        };
    }

    static Instruction Derived(Instruction it, CorporateAction action, string mark) => it with
    {
        Id = $"{it.Id}-{mark}{action.Id}",
        Date = LocalDate.Max(it.Date, action.PaymentDate),
        Netted = false,
        NotBefore = null,
        CorrectBy = null,
        Fail = null,
        Remedy = null,
        ProtectedAfter = null,
    };

    static IEnumerable<Instruction> PendingIn(this CentralDepository csd, CorporateAction action) =>
        csd.Pending.Values.Where(it => it.Isin == action.Isin && it.Quantity > 0).OrderBy(it => it.Number);

    static List<Instruction> Numbered(this CentralDepository csd, IEnumerable<Instruction> made, Instant now) =>
    [
        .. made.Where(it => it.Quantity > 0 || it.Cash.Amount != 0)
            .Select((it, index) => it with { Number = csd.LastInstruction + index + 1, Entered = now, Matched = now }),
    ];
}
