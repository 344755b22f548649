namespace Venue.Engine.Clearing;

/// <summary>One security's part in an account's margin, in the participant's currency.</summary>
/// <param name="Quantity">Net of every open position.</param>
/// <param name="Result">Unrealised, on the positions that are not failing. A loss is negative.</param>
/// <param name="ValueAtRisk">Its share, which is negative if it is a hedge.</param>
/// <param name="Haircut">Instead of that, where history is short.</param>
/// <param name="Fails">The charge on its fails, with each one's own loss.</param>
internal sealed record MarginLine(
    Isin Isin, long Quantity, decimal MarketValue, decimal Result, decimal ValueAtRisk, decimal Haircut, decimal Fails);

/// <summary>An account's margin by component (Procedure V).</summary>
/// <param name="MarkToMarket">The net loss. A net gain counts for nothing.</param>
/// <param name="AddOn">From the back-test, or the floor if that is more.</param>
/// <param name="Total">Their sum, or the minimum.</param>
internal sealed record MarginSheet(
    MemberId Member,
    ClearingAccount Account,
    Currency Currency,
    decimal MarkToMarket,
    decimal ValueAtRisk,
    decimal AddOn,
    decimal Haircuts,
    decimal Fails,
    decimal SpecialCharge,
    decimal Total,
    IReadOnlyList<MarginLine> Lines)
{
    /// <summary>The part of the add-on that is there only because of ten years' volatility.</summary>
    public decimal? Floor { get; init; }

    public string CoverId => Cover.IdOf(Member, Cover.For(Account));

    /// <summary>Gross positions are margined with the rest, which the Procedure allows.</summary>
    /// <param name="addOn">Gives the add-on for a value at risk.</param>
    public static MarginSheet Of(
        ClearingHouse house,
        MemberId member,
        ClearingAccount account,
        IEnumerable<Position> positions,
        MarketHistory history,
        LocalDate today,
        Func<decimal, decimal> addOn)
    {
        var currency = house.Members[member].Currency;
        var lines = positions.GroupBy(position => position.Isin)
            .Select(group => Line(house, group.Key, group, currency, today))
            .OrderBy(line => $"{line.Isin}", StringComparer.Ordinal)
            .ToList();
        var (valueAtRisk, floor) = AddVolatility(house, lines, history, currency);

        var (loss, haircuts, fails) = (
            Math.Max(0.00m, -lines.Sum(line => line.Result)),
            lines.Sum(line => line.Haircut),
            lines.Sum(line => line.Fails));
        var special = house.Covers.GetValueOrDefault(Cover.IdOf(member, Cover.For(account)))?.SpecialCharge ?? 0;
        var minimum = lines.Count == 0 ? 0 : house.Convert(house.Settings.MinimumMargin, Currency.Eur, currency);
        var tested = Cents.Round(addOn(valueAtRisk));
        var extra = Math.Max(tested, floor - valueAtRisk);
        var total = Cents.Round(Math.Max(minimum, loss + valueAtRisk + extra + haircuts + fails + special));

        return new(member, account, currency, loss, valueAtRisk, extra, haircuts, fails, special, total, lines)
        {
            Floor = extra > tested ? extra - tested : null,
        };
    }

    static MarginLine Line(
        ClearingHouse house, Isin isin, IEnumerable<Position> positions, Currency currency, LocalDate today)
    {
        var settings = house.Settings;
        var (quantity, value, result, fails) = (0L, 0m, 0m, 0m);

        foreach (var position in positions)
        {
            var worth = house.Worth(position, currency, today);
            var gain = worth - house.Convert(position.Cash.Amount, position.Cash.Currency, currency);
            (quantity, value) = (quantity + position.Quantity, value + worth);

            if (!position.IsFailing(today) || position.AwaitsPayment is true)
            {
                result += gain;
                continue;
            }

            var isAged = house.CalendarOf(isin).Plus(position.Date, settings.AgedFailDays) < today;
            fails += Math.Abs(worth) * (isAged ? settings.AgedFailCharge : settings.FailCharge) / 100 + Math.Max(
                0, -gain);
        }

        return new(isin, quantity, Cents.Round(value), Cents.Round(result), 0, 0, Cents.Round(fails));
    }

    static (decimal ValueAtRisk, decimal Floor) AddVolatility(
        ClearingHouse house, List<MarginLine> lines, MarketHistory history, Currency currency)
    {
        var modelled = new List<(int Place, double[] Closes)>();
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            if (history.Sufficient(line.Isin, currency) is { } closes) modelled.Add((place, closes));
            else lines[place] = line with { Haircut = Haircut(house, line, history.Complete(line.Isin, currency)) };
        }

        var (total, shares) =
            Clearing.ValueAtRisk.Of([.. modelled.Select(each => ((double)lines[each.Place].MarketValue, each.Closes))]);
        foreach (var ((place, _), share) in modelled.Zip(shares))
            lines[place] = lines[place] with { ValueAtRisk = Cents.OfRisk(share) };

        var floor = Clearing.ValueAtRisk.Floor(
        [
            .. from each in modelled
               where house.Settings.VolatilityFloor
               let line = lines[each.Place]
               select ((double)line.MarketValue, history.Returns(line.Isin, currency)),
        ]);

        return (Cents.OfRisk(total), Cents.OfRisk(floor));
    }

    /// <summary>Stale closes never lower margin, so one that swings even so pays its own value at risk.</summary>
    static decimal Haircut(ClearingHouse house, MarginLine line, double[]? closes) => Cents.Round(Math.Max(
        Math.Abs(line.MarketValue) * house.Settings.HaircutOf(house.Instruments[line.Isin]) / 100,
        closes is null ? 0 : Cents.OfRisk(Clearing.ValueAtRisk.Of([((double)line.MarketValue, closes)]).Total)));
}
