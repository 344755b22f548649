namespace Venue.Engine.Clearing;

/// <summary>
/// Price history laid on business days up to one day, and put into a participant's currency at each day's own rate. A
/// gap takes the last close before it. Each series is laid out once, however many accounts hold it.
/// </summary>
internal sealed class MarketHistory
{
    public const int TenYears = PriceHistory.Years * 256;

    /// <summary>Of the 100 returns that value at risk needs, so many must come from a close that has moved.</summary>
    const int FewestMoves = 80;

    readonly ClearingHouse house;
    readonly LocalDate[] dates;
    readonly Dictionary<(Isin, Currency), double[]?> laidOut = [];
    readonly Dictionary<(Isin, Currency), double[]> returns = [];
    readonly Dictionary<(Isin, int), int> moves = [];

    public MarketHistory(ClearingHouse house, LocalDate last, int days)
    {
        (this.house, dates) = (house, new LocalDate[days]);

        var date = last.PlusDays(1);
        for (var place = days - 1; place >= 0; place--) dates[place] = date = ClearingHouse.Calendar.Plus(date, -1);
    }

    public IReadOnlyList<LocalDate> Dates => dates;

    /// <summary>Before a series begins, its days are not numbers. None if it has no history at all.</summary>
    public double[]? Closes(Isin isin, Currency currency)
    {
        if (laidOut.TryGetValue((isin, currency), out var known)) return known;

        var (closes, own) = (LayOut($"{isin}"), house.Instruments[isin].Currency);
        if (closes is not null && own != currency)
        {
            var (from, to) = (own == Currency.Eur ? null : LayOut(own.Code), currency == Currency.Eur ? null : LayOut(
                currency.Code));
            for (var day = 0; day < closes.Length; day++) closes[day] *= (to?[day] ?? 1) / (from?[day] ?? 1);
        }

        return laidOut[(isin, currency)] = closes;
    }

    /// <summary>The closes, if they are enough for value at risk. Otherwise the position takes a haircut.</summary>
    public double[]? Sufficient(Isin isin, Currency currency) =>
        Moves(isin, ValueAtRisk.Returns) >= FewestMoves ? Complete(isin, currency) : null;

    /// <summary>The closes, if they reach back far enough for value at risk, however stale they are.</summary>
    public double[]? Complete(Isin isin, Currency currency) =>
        Closes(isin, currency) is { } closes && !double.IsNaN(closes[^(ValueAtRisk.Returns + 1)]) ? closes : null;

    /// <summary>
    /// On how many of the last days a security's close changed. An exchange carries a close forward when nothing
    /// trades, and so do price files, so one that repeats is no evidence of calm.
    /// </summary>
    public int Moves(Isin isin, int days)
    {
        if (moves.TryGetValue((isin, days), out var known)) return known;

        var own = Returns(isin, house.Instruments[isin].Currency);

        return moves[(isin, days)] = own.TakeLast(days).Count(it => it != 0);
    }

    /// <summary>Daily, from the first day that has a close to the last day.</summary>
    public double[] Returns(Isin isin, Currency currency)
    {
        if (returns.TryGetValue((isin, currency), out var known)) return known;

        double[] closes = [.. (Closes(isin, currency) ?? []).SkipWhile(double.IsNaN)];

        return returns[(isin, currency)] = [.. closes.Zip(closes.Skip(1), (before, now) => now / before - 1)];
    }

    static int CountThrough(IList<LocalDate> days, LocalDate last)
    {
        var (low, high) = (0, days.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = days[middle] <= last ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    double[]? LayOut(string series)
    {
        if (!house.History.TryGetValue(series, out var points)) return null;

        var (values, next) = (new double[dates.Length], CountThrough(points.Keys, dates[0]));
        for (var day = 0; day < dates.Length; day++)
        {
            while (next < points.Count && points.Keys[next] <= dates[day]) next++;
            values[day] = next == 0 ? double.NaN : (double)points.Values[next - 1];
        }

        return values;
    }
}
