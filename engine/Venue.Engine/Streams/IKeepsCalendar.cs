namespace Venue.Engine.Streams;

/// <summary>A state that counts the exchange's working days, and so must know its extra closing days.</summary>
internal interface IKeepsCalendar : IStreamState
{
    List<LocalDate> ClosingDays { get; }
}

/// <summary>A deadline that has been set already stays as it is.</summary>
[Stored("calendar/note-closing-day")]
internal sealed record NoteClosingDay(LocalDate Date, bool Closed) : ICommand<IKeepsCalendar>
{
    public Decision Decide(IKeepsCalendar state, Context context) => new ClosingDayNoted(Date, Closed);
}

[Stored("calendar/closing-day-noted")]
internal sealed record ClosingDayNoted(LocalDate Date, bool Closed) : Event<IKeepsCalendar>
{
    public override void Apply(IKeepsCalendar state)
    {
        state.ClosingDays.Remove(Date);
        if (Closed) state.ClosingDays.Add(Date);
    }
}
