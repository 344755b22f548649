namespace Venue.Engine.Clearing;

internal enum BoxCost
{
    Split,
    Financing,
}

/// <summary>
/// What splitting and holding a box overnight cost is passed on (Procedure III). The Procedure leaves the key to a fee
/// schedule, so it falls on the sellers who have not delivered that security, by the units that they owe.
/// </summary>
internal static class BoxCosts
{
    public static IEnumerable<IEvent> OfSplit(ClearingHouse house, Isin isin, LocalDate today) =>
        Share(house, BoxCost.Split, isin, Money.Eur(house.Settings.SplitCost), today);

    /// <summary>At the latest price, until the next business day.</summary>
    public static IEnumerable<IEvent> Overnight(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var days = Period.DaysBetween(today, ClearingHouse.Calendar.After(today));

        return
            from box in house.InBox()
            where house.Settings.BoxFinancing > 0
            let security = house.Instruments[box.Key]
            let value = new Money(security.Value(box.Value, security.Price!.Value, today), security.Currency)
            let cost = value with { Amount = value.Amount * house.Settings.BoxFinancing * days / 36_000 }
            from charged in Share(house, BoxCost.Financing, box.Key, cost, today)
            select charged;
    }

    static IEnumerable<IEvent> Share(ClearingHouse house, BoxCost kind, Isin isin, Money cost, LocalDate today)
    {
        var sellers = house.PositionsIn(isin).Where(each => each.Quantity < 0 && each.Date <= today)
            .Select(each => (each.Member.Code, (decimal)-each.Quantity, today));
        List<LossShare> shares =
            [.. LossAllocation.Of(cost.Rounded().Amount, today, sellers).Where(share => share.Amount > 0)];

        return shares.Count == 0 ? [] : [new BoxCostCharged(kind, isin, today, cost.Currency, shares)];
    }
}

[Stored("clearing/box-cost-charged")]
internal sealed record BoxCostCharged(
    BoxCost Kind, Isin Isin, LocalDate Date, Currency Currency, IReadOnlyList<LossShare> Shares)
    : Event<ClearingHouse>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source)
    {
        var reference = $"{Isin}-{Date.Iso()}-{Kind.Word()}";
        var text = Kind is BoxCost.Split ? $"Splitting a position in {Isin}" : $"Holding {Isin} overnight";

        return Shares.Select(share => share.Charge(Currency, reference, text));
    }

    public override void Apply(ClearingHouse house) { }
}
