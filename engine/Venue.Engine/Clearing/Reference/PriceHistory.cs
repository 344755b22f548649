namespace Venue.Engine.Clearing;

internal static class PriceHistory
{
    public const int Years = 10;

    public static bool HasRate(this ClearingHouse house, Currency currency) =>
        currency == Currency.Eur || house.History.ContainsKey(currency.Code);

    /// <summary>At the latest rates, unrounded.</summary>
    public static decimal Convert(this ClearingHouse house, decimal amount, Currency from, Currency to) =>
        from == to ? amount : amount * house.PerEuro(to) / house.PerEuro(from);

    /// <summary>A position's securities at the latest price. It is negative for a delivery.</summary>
    public static decimal Worth(this ClearingHouse house, Position position, Currency currency, LocalDate today)
    {
        var security = house.Instruments[position.Isin];
        var value = security.Value(position.Quantity, security.Price!.Value, today) * house.NewUnitsFor(position);

        return house.Convert(value, security.Currency, currency);
    }

    /// <summary>How many of the units that are now priced each of a position's will become.</summary>
    public static decimal NewUnitsFor(this ClearingHouse house, Position position) => house.GoneEx.Values
        .Where(action => action.Isin == position.Isin && position.TradeDate < action.ExDate)
        .Aggregate(1m, (units, action) => units * action.Ratio);

    /// <summary>The last rate by a day, in units to the euro. None if the history begins later.</summary>
    public static decimal? RateOn(this ClearingHouse house, Currency currency, LocalDate date) =>
        currency == Currency.Eur
            ? 1
            : house.History.GetValueOrDefault(currency.Code)?.Where(it => it.Key <= date)
                .Select(it => (decimal?)it.Value)
                .LastOrDefault();

    static decimal PerEuro(this ClearingHouse house, Currency currency) =>
        currency == Currency.Eur ? 1 : house.History[currency.Code].Values[^1];
}

/// <summary>
/// Closes of an instrument, or units of a currency to the euro. A day that is there already is replaced.
/// </summary>
/// <param name="Series">An ISIN or a currency code.</param>
[Stored("clearing/add-history")]
internal sealed record AddHistory(string Series, SortedList<LocalDate, decimal> Points) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (Isin.TryParse(Series, out var isin) && !house.Instruments.ContainsKey(isin))
            return ClearingRefusals.UnknownInstrument(isin);
        if (Points.Count == 0 || Points.Keys[^1] > context.Today)
            return new Refusal("bad-history", $"{Series} needs at least one value, and none after today.");

        return Points.Values.Any(value => value is < 0.00000001m or > Price.Highest)
            ? new Refusal(
                "bad-price", $"Each value of {Series} must be above 0 and at most {Price.Highest:N0}.", Field: "price")
            : new HistoryAdded(Series, Points);
    }
}

[Stored("clearing/history-added")]
internal sealed record HistoryAdded(string Series, SortedList<LocalDate, decimal> Points) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        if (!house.History.TryGetValue(Series, out var all)) house.History[Series] = all = [];
        foreach (var (date, value) in Points) all[date] = value;
        while (all.Keys[0] < all.Keys[^1].PlusYears(-PriceHistory.Years)) all.RemoveAt(0);

        // An old file does not replace the venue's own price.
        if (Isin.TryParse(Series, out var isin) && house.Instruments[isin] is var security
            && (!security.HeldHere || security.Price is null))
            house.Instruments[isin] = security with { Price = all.Values[^1] };
    }
}

/// <summary>
/// The venue's own close, or a price that staff give during the day. History is kept where it may be needed.
/// </summary>
[Stored("clearing/set-close")]
internal sealed record SetClose(Isin Isin, decimal Price, LocalDate Date) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.TryGetValue(Isin, out var security))
            return context.Actor is null ? Decision.Nothing : ClearingRefusals.UnknownInstrument(Isin);

        var history = new AddHistory($"{Isin}", new() { [Date] = Price }).Decide(
            house, context with { Now = Instant.Max(context.Now, VenueTime.StartOf(Date)) });
        if (history.Refusal is { } refusal) return refusal;

        var isKept = security.Cleared || security.Sovereign || house.History.ContainsKey($"{Isin}");
        return Decision.Of(
            [
                .. isKept ? history.Events : [],
                .. security.Price == Price ? [] : new IEvent[] { new PriceSet(Isin, Price) },
            ]);
    }
}

[Stored("clearing/price-set")]
internal sealed record PriceSet(Isin Isin, decimal Price) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) =>
        house.Instruments[Isin] = house.Instruments[Isin] with { Price = Price };
}
