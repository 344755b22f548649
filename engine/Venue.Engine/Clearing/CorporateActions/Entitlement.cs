namespace Venue.Engine.Clearing;

/// <summary>
/// A mandatory event, applied to open positions at the end of its record date (Procedure IV.2). One with options gives
/// its default.
/// </summary>
/// <param name="NewIsin">For a transformation into another security.</param>
internal sealed record Entitlement(Distribution Action, Isin? NewIsin = null)
{
    public static IEnumerable<Due> Agenda(ClearingHouse house) =>
        house.Entitlements.Values.Select(each => each.NextStep(house));

    /// <summary>The percent of a cash distribution that is claimed.</summary>
    public static decimal RateOf(ClearingHouse house, Isin isin) =>
        house.MarketOf(isin) is { Id: not HomeMarket.Italy } market ? market.NetRate : house.Settings.ItalianPenalty;

    Due NextStep(ClearingHouse house) => Action.Ratio != 1 && NewIsin is null && !house.GoneEx.ContainsKey(Action.Id)
        ? new Due(VenueTime.StartOf(LocalDate.Min(Action.ExDate, Action.RecordDate)), _ => new NewUnitsPriced(Action))
        : Due.After(Action.RecordDate, now => Apply(house, VenueTime.DateOf(now)));

    /// <summary>
    /// Whoever gets a bond after its record date pays for none of that coupon. A repo's closing leg lies further off
    /// than any trade in shares, and hands on income by its own terms.
    /// </summary>
    public List<Position> Entitled(ClearingHouse house)
    {
        var days = house.MarketOf(Action.Isin).Id is HomeMarket.Spain ? 2 : 1;
        var lastCum = house.Instruments[Action.Isin].InPercent
            ? Action.RecordDate
            : LocalDate.Max(Action.RecordDate, ClearingHouse.Calendar.Plus(Action.ExDate, days));

        return
        [
            .. house.PositionsIn(Action.Isin)
                .Where(each => each.Quantity != 0 && each.TradeDate < Action.ExDate && each.Date <= lastCum),
        ];
    }

    public Decision Apply(ClearingHouse house, LocalDate today)
    {
        var (booking, market) = (new Booking(house, today), house.MarketOf(Action.Isin));
        var isItalian = market.Id is HomeMarket.Italy && Action.Cash is not null;
        var entitled = Entitled(house);
        var transformed = NewIsin is not null
            ? house.PositionsIn(Action.Isin).Where(each => each.Quantity != 0)
            : entitled.Where(_ => Action.Ratio != 1);

        foreach (var position in entitled.Where(_ => Action.Cash is not null))
        {
            var claim = (Action.Cash!.Value * (position.Quantity * RateOf(house, Action.Isin) / 100)).Rounded();

            if (isItalian && claim.Currency == position.Cash.Currency)
                booking.Put(position with { Cash = position.Cash - claim });
            else booking.Pay(position, -claim, LocalDate.Max(today, Action.PaymentDate));
        }

        foreach (var position in transformed)
        {
            // Fractions are dropped for buyers and made up by sellers, so the clearing house is never short.
            if (booking.Find(position.Id) is { } latest)
                booking.Put(
                    latest with { Isin = NewIsin ?? latest.Isin, Quantity = (long)Action.UnitsFor(latest.Quantity) });
        }

        var fails = RecordedFail.Of(house, isItalian ? entitled : [], LossKind.ItalianDividend, Action.RecordDate);
        return Decision.Of([.. booking.Done(), new EntitlementApplied(this, fails)]);
    }
}

/// <summary>
/// Staff announce the events of securities held elsewhere. The depository sends its own as they take effect.
/// </summary>
[Stored("clearing/announce-entitlement")]
internal sealed record AnnounceEntitlement(Entitlement Entitlement, bool AtOnce = false) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var action = Entitlement.Action;
        if (!house.Instruments.TryGetValue(action.Isin, out var security))
            return AtOnce ? Decision.Nothing : ClearingRefusals.UnknownInstrument(action.Isin);
        if (AtOnce)
        {
            List<NotionalRights> entitled = [.. Entitlement.Entitled(house).Select(NotionalRights.Of)];
            var passed = new PassedOn(
                action.Id, action.PaymentDate, entitled, house.Box.GetValueOrDefault(action.Isin));

            return Decision.Of([.. Entitlement.Apply(house, context.Today).Events, .. passed.Noted()]);
        }

        if (security.HeldHere)
            return Refusal.Conflict("held-here", "Announce it in the depository, which tells clearing.");
        if (Entitlement.NewIsin is { } isin && house.Instruments.GetValueOrDefault(isin)?.Price is null)
            return ClearingRefusals.UnknownInstrument(isin, "newIsin");
        if (action.Ratio is <= 0 or > 1_000_000 || action.Cash?.Amount is <= 0 or > 1_000_000)
            return new Refusal(
                "bad-terms", "The ratio and the cash are above 0 and at most a million.", Field: "ratio");
        if (action.RecordDate < context.Today || action.PaymentDate < action.RecordDate)
            return new Refusal(
                "bad-dates", "The record date is today or later, and payment follows it.", Field: "recordDate");

        return new EntitlementAnnounced(Entitlement);
    }
}

[Stored("clearing/entitlement-announced")]
internal sealed record EntitlementAnnounced(Entitlement Entitlement) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Entitlements[Entitlement.Action.Id] = Entitlement;
}

[Stored("clearing/entitlement-applied")]
internal sealed record EntitlementApplied(Entitlement Entitlement, IReadOnlyList<RecordedFail> Fails)
    : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        var (action, isin) = (Entitlement.Action, Entitlement.NewIsin ?? Entitlement.Action.Isin);

        house.Entitlements.Remove(action.Id);
        house.GoneEx.Remove(action.Id);
        house.Fails.AddRange(Fails);
        if (house.Box.Remove(action.Isin, out var held))
            house.Box[isin] = house.Box.GetValueOrDefault(isin) + (long)action.UnitsFor(held);
    }
}
