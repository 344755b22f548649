namespace Venue.Engine.Clearing;

/// <summary>
/// From the ex date of a split or a bonus issue, prices are for the new units. Otherwise margin would read it as a
/// crash.
/// </summary>
[Stored("clearing/price-new-units")]
internal sealed record PriceNewUnits(Distribution Action) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context) =>
        house.Instruments.ContainsKey(Action.Isin) ? new NewUnitsPriced(Action) : Decision.Nothing;
}

[Stored("clearing/new-units-priced")]
internal sealed record NewUnitsPriced(Distribution Action) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        var (security, closes) = (house.Instruments[Action.Isin], house.History.GetValueOrDefault($"{Action.Isin}"));

        house.GoneEx[Action.Id] = Action;
        if (closes is null || closes.Keys[^1] < Action.ExDate)
            house.Instruments[Action.Isin] = security with { Price = security.Price / Action.Ratio };

        for (var day = 0; day < closes?.Count && closes.Keys[day] < Action.ExDate; day++)
            closes.SetValueAtIndex(day, closes.Values[day] / Action.Ratio);
    }
}
