namespace Venue.Engine.Clearing;

/// <summary>A morning's value at risk, and the exposures that it was for.</summary>
/// <param name="Date">Of the last close that it used.</param>
internal sealed record Forecast(
    LocalDate Date, Currency Currency, decimal ValueAtRisk, IReadOnlyDictionary<Isin, decimal> Exposures)
{
    /// <summary>What those exposures had lost so many business days later.</summary>
    public decimal LossAfter(int days, MarketHistory history)
    {
        var start = history.Dates.Count - 1;
        while (start > 0 && history.Dates[start] > Date) start--;

        var end = Math.Min(start + days, history.Dates.Count - 1);
        return Cents.Round(-Exposures.Sum(each =>
            history.Closes(each.Key, Currency) is { } closes && !double.IsNaN(closes[start])
                ? Cents.OfRisk((double)each.Value * (closes[end] / closes[start] - 1))
                : 0));
    }
}

internal sealed record BackTestResult(LocalDate Date, decimal ValueAtRisk, decimal Loss);

/// <summary>
/// Each forecast is set against the three days that followed it (Procedure V). The add-on is the least share of value
/// at risk that would have brought the last 250 results to 99% coverage.
/// </summary>
/// <param name="Waiting">Forecasts whose three days are not over.</param>
internal sealed record BackTest(IReadOnlyList<Forecast> Waiting, IReadOnlyList<BackTestResult> Results)
{
    const int Window = 250;

    /// <summary>A hedge that breaks can lose any multiple of a forecast near zero, so the add-on stops here.</summary>
    const decimal LargestAddOn = 3;

    public static BackTest None { get; } = new([], []);

    public decimal AddOnShare => Math.Clamp(
        Results.Select(result => result.Loss / result.ValueAtRisk).OrderDescending().Skip(Results.Count / 100)
            .FirstOrDefault() - 1,
        0,
        LargestAddOn);

    /// <summary>The results of the forecasts that the history now reaches past.</summary>
    public IReadOnlyList<BackTestResult> Due(MarketHistory history) =>
    [
        .. Waiting.Where(forecast => ClearingHouse.Calendar.Plus(forecast.Date, ValueAtRisk.Days) <= history.Dates[^1])
            .Select(forecast => new BackTestResult(
                forecast.Date, forecast.ValueAtRisk, forecast.LossAfter(ValueAtRisk.Days, history))),
    ];

    public BackTest After(IReadOnlyList<BackTestResult> results, Forecast? forecast = null) => new(
        [.. Waiting.Skip(results.Count), .. forecast is { ValueAtRisk: > 0 } ? [forecast] : Array.Empty<Forecast>()],
        [.. Results.Concat(results).TakeLast(Window)]);
}
