namespace Venue.Engine.Finance;

/// <param name="Regular">
/// The bounds of the regular periods that cover it: its own, or the notional ones around an odd coupon.
/// </param>
internal sealed record CouponPeriod(LocalDate Start, LocalDate End, IReadOnlyList<LocalDate> Regular)
{
    public bool Holds(LocalDate date) => Start <= date && date < End;
}

/// <summary>A bond's coupon periods. No date moves for a holiday: only the payment does.</summary>
internal static class CouponSchedule
{
    public static IEnumerable<CouponPeriod> Of(BondTerms bond)
    {
        if (bond.Frequency == 0) yield break;

        var months = 12 / bond.Frequency;
        var keepsMonthEnd = bond.EndOfMonth ?? IsMonthEnd(bond.MaturityDate);
        LocalDate Step(LocalDate from, int periods) => keepsMonthEnd && IsMonthEnd(from)
            ? from.PlusMonths(periods * months).With(DateAdjusters.EndOfMonth)
            : from.PlusMonths(periods * months);

        // An odd period is measured against notional ones, stepped away from the coupon beside it.
        List<LocalDate> Notional(LocalDate from, int direction, LocalDate reach)
        {
            List<LocalDate> dates = [from];
            while (direction * dates[^1].CompareTo(reach) < 0) dates.Add(Step(dates[^1], direction));

            return [.. dates.Order()];
        }

        var dates = RegularDates(bond, Step);
        if (dates[0] > bond.IssueDate)
            yield return new(bond.IssueDate, dates[0], Notional(dates[0], -1, bond.IssueDate));

        foreach (var (start, end) in dates.Zip(dates.Skip(1))) yield return new(start, end, [start, end]);

        if (dates[^1] < bond.MaturityDate)
            yield return new(dates[^1], bond.MaturityDate, Notional(dates[^1], 1, bond.MaturityDate));
    }

    /// <summary>
    /// Counted back from the last regular coupon or, if the first is off that cycle, on from the first.
    /// </summary>
    static List<LocalDate> RegularDates(BondTerms bond, Func<LocalDate, int, LocalDate> step)
    {
        var (first, last) = (bond.FirstCouponDate, bond.LastCouponDate ?? bond.MaturityDate);
        List<LocalDate> Run(LocalDate from, int direction, LocalDate earliest) =>
        [
            .. Enumerable.Range(0, int.MaxValue).Select(count => step(from, direction * count))
                .TakeWhile(date => date >= earliest && date <= last)
                .Order(),
        ];

        var dates = Run(last, -1, bond.IssueDate);
        if (first is not { } given) return dates;
        if (!dates.Contains(given)) return Run(given, 1, given);

        var isFirstRegular = dates is [var start, var next, ..] && start == bond.IssueDate && next == given;
        return isFirstRegular ? dates : [.. dates.Where(date => date >= given)];
    }

    static bool IsMonthEnd(LocalDate date) => date.PlusDays(1).Day == 1;
}
