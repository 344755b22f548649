namespace Venue.Engine.Depository;

internal static class Delivering
{
    /// <summary>Securities come at the start of the payment date. A redemption's go only with its cash.</summary>
    public static Decision Deliver(this CentralDepository csd, CorporateAction action)
    {
        var next = action with { Status = action.CashDue > 0 ? ActionStatus.AwaitingCash : ActionStatus.Paid };
        if (action.Kind is ActionKind.Redemption && action.CashDue > 0) return new OutturnBooked(next, [], false);

        var encumbrances = csd.Encumbrances.Values.SelectMany(all => all)
            .Where(it => action.Replaces && it.Isin == action.Isin && it.IsOfQuantity)
            .Select<Encumbrance, IEvent>(it => action.Kind is ActionKind.Split
                ? new Encumbered(it with { Quantity = action.Outturn.SecuritiesFor(it.Quantity) })
                : new EncumbranceReleased(it));

        return Decision.Of([.. encumbrances, csd.BookOutturn(next)]);
    }

    public static OutturnBooked BookOutturn(this CentralDepository csd, CorporateAction action)
    {
        var outturn = action.Outturn.Security ?? action.Alternative?.Security ?? action.Isin;
        var moves = csd.Entitlements[action.Id].SelectMany(it => new Movement[]
        {
            new(
                action.Isin,
                it.Account,
                To: null,
                action.Replaces ? it.Held : 0,
                MovementKind.CorporateAction,
                action.Id),
            new(outturn, From: null, it.Account, it.Securities, MovementKind.CorporateAction, action.Id),
        });

        return new OutturnBooked(action, [.. moves.Where(move => move.Quantity > 0)], action.Replaces);
    }
}

/// <param name="EndsReorganisation">The security can move again.</param>
[Stored("depository/outturn-booked")]
internal sealed record OutturnBooked(CorporateAction Action, IReadOnlyList<Movement> Moves, bool EndsReorganisation)
    : ActionEvent(Action), IMoves
{
    public IEnumerable<Movement> Movements() => Moves;

    public override void Apply(CentralDepository csd)
    {
        base.Apply(csd);
        csd.Book(this);
        if (EndsReorganisation) csd.Registers[Action.Isin].Reorganising = false;
    }
}
