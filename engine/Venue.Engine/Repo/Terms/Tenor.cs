namespace Venue.Engine.Repo;

/// <summary>A term by its usual name. Those of a week or more run from spot, two business days on.</summary>
internal sealed record Tenor(string Name, int StartsIn, Period? Length = null)
{
    const int Spot = 2;

    public static Tenor Open { get; } = new("open", Spot);

    public static Tenor[] All { get; } =
    [
        new("O/N", 0, Period.Zero), new("T/N", 1, Period.Zero), new("S/N", Spot, Period.Zero),
        .. Enumerable.Range(1, 3).Select(weeks => new Tenor($"{weeks}W", Spot, Period.FromWeeks(weeks))),
        .. Enumerable.Range(1, 11).Select(months => new Tenor($"{months}M", Spot, Period.FromMonths(months))),
        new("1Y", Spot, Period.FromYears(1)),
        Open,
    ];

    public static Tenor? Named(string name) => Array.Find(All, tenor =>
        tenor.Name.Replace("/", "").Equals(name.Trim().Replace("/", ""), StringComparison.OrdinalIgnoreCase));

    /// <summary>Its usual name on a trade date, or else its number of days.</summary>
    public static string NameOf(SftTerms terms, LocalDate today, BusinessCalendar calendar) => terms.EndDate is { } end
        ? Array.Find(All, tenor => tenor.From(today, calendar) == (terms.StartDate, end))?.Name
            ?? $"{Period.DaysBetween(terms.StartDate, end)}D"
        : Open.Name;

    /// <summary>An end on a closed day moves on, unless it is counted in months and would leave its month.</summary>
    public (LocalDate Start, LocalDate? End) From(LocalDate today, BusinessCalendar calendar, LocalDate? start = null)
    {
        var from = start ?? calendar.Plus(today, StartsIn);
        if (Length is null) return (from, null);
        if (Length == Period.Zero) return (from, calendar.After(from));

        var (plain, following) = (from + Length, calendar.OnOrAfter(from + Length));
        return (from, Length.Weeks == 0 && following.Month != plain.Month ? calendar.Plus(plain, -1) : following);
    }
}
