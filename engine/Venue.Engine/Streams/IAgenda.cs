namespace Venue.Engine.Streams;

/// <summary>A state whose deadlines are a list, so that each rule can state its own beside its commands.</summary>
internal interface IAgenda : IStreamState
{
    Instant? IStreamState.NextDue => Agenda().MinBy(due => due.At)?.At;

    /// <summary>Of two steps due together, the one listed first goes first.</summary>
    IEnumerable<Due> Agenda();

    Decision IStreamState.Wake(Instant now) => Agenda().MinBy(due => due.At)!.Step(now);
}

/// <summary>A step that happens by itself. Its events must take it off the agenda.</summary>
internal sealed record Due(Instant At, Func<Instant, Decision> Step)
{
    /// <summary>Straight after the entry that made it necessary.</summary>
    public static Due AtOnce(Func<Instant, Decision> step) => new(Instant.MinValue, step);

    public static Due On(LocalDate day, Func<Instant, Decision> step) => new(VenueTime.StartOf(day), step);

    /// <summary>Once a period's last day is over.</summary>
    public static Due After(LocalDate day, Func<Instant, Decision> step) => On(day.PlusDays(1), step);

    /// <summary>The first instant at which a deadline has been missed.</summary>
    public static Due After(Instant deadline, Func<Instant, Decision> step) =>
        new(deadline + Duration.FromMilliseconds(1), step);
}
