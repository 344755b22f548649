namespace Venue.Engine.Listing;

/// <summary>The instruments that trade, and the days and hours on which they do. It alone knows every book.</summary>
[Stream("listing")]
internal sealed class ListingRegister : IStreamState
{
    public static StreamId<ListingRegister> Stream => StreamId<ListingRegister>.Only;

    public Dictionary<Isin, Instrument> Instruments { get; init; } = [];

    public List<ParameterChangeScheduled> ComingChanges { get; init; } = [];

    /// <summary>Days closed by the exchange's own decision, beyond weekends and public holidays.</summary>
    public List<ClosingDay> ClosingDays { get; init; } = [];

    /// <summary>Only the classes whose hours differ from the rulebook's.</summary>
    public Dictionary<InstrumentClass, TradingHours> Hours { get; init; } = [];

    public BusinessCalendar Calendar => BusinessCalendar.Malta([.. ClosingDays.Select(day => day.Date)]);

    public Instant? NextDue =>
        ComingChanges.Count == 0 ? null : VenueTime.StartOf(ComingChanges.Min(change => change.From));

    public TradingHours HoursOf(InstrumentClass kind) => Hours.GetValueOrDefault(kind) ?? TradingHours.DefaultFor(kind);

    public Timetable TimetableOf(InstrumentClass kind) => new(HoursOf(kind), [.. ClosingDays.Select(day => day.Date)]);

    public Decision Wake(Instant now)
    {
        var change = ComingChanges.MinBy(change => change.From)!;
        var changed = Instruments[change.Isin] with { Parameters = change.Parameters };

        return new InstrumentChanged(changed, change.ReferencePrice, change.From);
    }
}
