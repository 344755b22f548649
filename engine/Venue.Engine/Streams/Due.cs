namespace Venue.Engine.Streams;

/// <summary>
/// A step that happens by itself. Its events must take it off the agenda. If it has none, the next step that is due
/// gets its turn. A step that throws is set aside and the others go on, so give unrelated work steps of its own.
/// </summary>
internal sealed record Due(Instant At, Func<Instant, Decision> Step)
{
    /// <summary>What it is about, such as an id. The operator is shown this if the step fails.</summary>
    public string? Subject { get; init; }

    /// <summary>Work whose events go ahead of the step's own. If one task throws, the step is taken without it.</summary>
    public IReadOnlyList<Due> Tasks { get; init; } = [];

    /// <summary>Straight after the entry that made it necessary.</summary>
    public static Due AtOnce(Func<Instant, Decision> step) => new(Instant.MinValue, step);

    public static Due On(LocalDate day, Func<Instant, Decision> step) => new(VenueTime.StartOf(day), step);

    /// <summary>Once a period's last day is over.</summary>
    public static Due After(LocalDate day, Func<Instant, Decision> step) => On(day.PlusDays(1), step);

    /// <summary>The first instant at which a deadline has been missed.</summary>
    public static Due After(Instant deadline, Func<Instant, Decision> step) =>
        new(deadline + Duration.FromMilliseconds(1), step);

    public Due About(string subject) => this with { Subject = subject };

    public Due With(string task, Func<IEnumerable<IEvent>> events) =>
        this with { Tasks = [.. Tasks, new Due(At, _ => Decision.Of(events())).About(task)] };
}
