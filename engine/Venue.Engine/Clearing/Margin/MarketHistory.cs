namespace Venue.Engine.Clearing;

/// <summary>
/// Price history laid on business days up to one day, and put into a participant's currency at each day's own rate. A
/// gap takes the last close before it. Each series is laid out once, however many accounts hold it.
/// </summary>
internal sealed class MarketHistory
{
    /// <summary>Of the 101 closes that value at risk needs, so many must be real and not carried over.</summary>
    const int FewestRealCloses = 80;

    readonly ClearingHouse house;
    readonly LocalDate[] dates;
    readonly Dictionary<(Isin, Currency), double[]?> laidOut = [];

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
    public double[]? Sufficient(Isin isin, Currency currency)
    {
        if (Closes(isin, currency) is not { } closes || double.IsNaN(closes[^(ValueAtRisk.Returns + 1)])) return null;

        var days = house.History[$"{isin}"].Keys;
        var real = CountThrough(days, dates[^1]) - CountThrough(days, dates[^(ValueAtRisk.Returns + 1)].PlusDays(-1));
        return real >= FewestRealCloses ? closes : null;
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
