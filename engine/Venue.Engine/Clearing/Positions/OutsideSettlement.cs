namespace Venue.Engine.Clearing;

/// <param name="Date">On which it settled.</param>
internal sealed record Confirmation(Position Position, LocalDate Date)
{
    /// <summary>A claim may yet arise on it.</summary>
    public bool AwaitsAction(ClearingHouse house) =>
        house.Entitlements.Values.Any(it => it.Action.Isin == Position.Isin);
}

/// <param name="Quantity">If only so many were delivered. The rest stays open, at the same price.</param>
internal sealed record SettledPosition(string Id, long? Quantity = null);

/// <summary>
/// No depository reports on a security that is held elsewhere, so a position stays open, and margined, until staff have
/// the settlement agent's word. The list is taken whole or not at all.
/// </summary>
[Stored("clearing/confirm-settlement")]
internal sealed record ConfirmSettlement(IReadOnlyList<SettledPosition> Settled) : ICommand<ClearingHouse>
{
    public static IEnumerable<Position> Due(ClearingHouse house, LocalDate today) => house.Positions.InOrder()
        .Where(each => each is { Withheld: false, ReportedFailing: false } && each.Date <= today)
        .Where(each => !house.Instruments[each.Isin].HeldHere);

    public static IEnumerable<IEvent> Awaited(ClearingHouse house, Instant now) =>
        Due(house, VenueTime.DateOf(now)).Count() is > 0 and var count ? [new ConfirmationsAwaited(count)] : [];

    public static Refusal? Find(ClearingHouse house, string id, out Position position) =>
        !house.Positions.TryGetValue(id, out position!)
            ? Refusal.Unknown("unknown-position", $"There is no open position {id}.")
            : house.Instruments[position.Isin].HeldHere
                ? Refusal.Conflict("held-here", "The venue's depository reports on this security itself.")
                : null;

    public Decision Decide(ClearingHouse house, Context context)
    {
        var (booking, settled) = (new Booking(house, context.Today), new List<Position>());
        if (Settled.CountBy(it => it.Id).FirstOrDefault(it => it.Value > 1).Key is { } twice)
            return new Refusal("repeated-position", $"{twice} is named twice.");

        foreach (var (id, quantity) in Settled)
        {
            if (Find(house, id, out var position) is { } refusal) return refusal;
            if (position.Date > context.Today)
                return Refusal.Conflict("not-due", $"{id} is not due until {position.Date.Iso()}.");

            var whole = Math.Abs(position.Quantity);
            if (quantity != whole && (quantity <= 0 || quantity > whole))
                return new Refusal("bad-quantity", $"{id} is for {whole:N0}.", Field: "quantity");

            settled.Add(quantity < whole ? booking.Add(booking.Take(position, quantity.Value)) : position);
            booking.Put(settled[^1] with { Status = PositionStatus.Settled });
        }

        if (CheckBox(house, settled, sign: 1) is { } lacking) return lacking;

        var left = Due(house, context.Today).Count(each => booking.Find(each.Id) is not null);

        return Decision.Of(
            [.. booking.Done(), new SettlementConfirmed(settled, context.Today), new ConfirmationsAwaited(left)]);
    }

    /// <summary>The clearing house cannot have delivered what it has not received.</summary>
    public static Refusal? CheckBox(ClearingHouse house, IEnumerable<Position> positions, int sign) => positions
        .AggregateBy(it => it.Isin, 0L, (sum, it) => sum + sign * it.Quantity)
        .FirstRefusal(going => going.Value <= house.Box.GetValueOrDefault(going.Key) || going.Value <= 0
            ? null
            : Refusal.Conflict("not-received", $"More of {going.Key} would have been delivered than has come in."));
}

/// <summary>Takes back a confirmation of the last week, unless a corporate action has been applied since.</summary>
[Stored("clearing/retract-confirmation")]
internal sealed record RetractConfirmation(string Id, string Reason) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (house.Confirmations.GetValueOrDefault(Id)?.Position is not { } position)
            return Refusal.Unknown("unknown-confirmation", $"No confirmation of {Id} can be taken back.");
        if ((Text.Required(Reason, "reason") ?? ConfirmSettlement.CheckBox(house, [position], -1)) is { } refusal)
            return refusal;

        var booking = new Booking(house, context.Today);
        booking.Put(position);

        return Decision.Of([new ConfirmationRetracted(position, Reason), .. booking.Done()]);
    }
}

[Stored("clearing/report-failing")]
internal sealed record ReportFailing(string Id, bool Failing) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (ConfirmSettlement.Find(house, Id, out var position) is { } refusal) return refusal;

        var booking = new Booking(house, context.Today);
        booking.Put(position with { ReportedFailing = Failing });

        return Decision.Of(booking.Done());
    }
}

[Stored("clearing/settlement-confirmed")]
internal sealed record SettlementConfirmed(IReadOnlyList<Position> Positions, LocalDate Date) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        foreach (var it in Positions) house.Confirmations[it.Id] = new(it, Date);
    }
}

[Stored("clearing/confirmation-retracted")]
internal sealed record ConfirmationRetracted(Position Position, string Reason) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        house.Confirmations.Remove(Position.Id);
        house.Box[Position.Isin] = house.Box.GetValueOrDefault(Position.Isin) + Position.Quantity;
    }
}

/// <summary>So many positions are due, and staff have heard nothing of them.</summary>
[Stored("clearing/confirmations-awaited")]
internal sealed record ConfirmationsAwaited(int Count) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) { }
}
