namespace Venue.Engine.Streams;

/// <summary>A state whose deadlines are a list, so that each rule can state its own beside its commands.</summary>
internal interface IAgenda : IStreamState
{
    Instant? IStreamState.NextDue => Agenda().MinBy(due => due.At)?.At;

    /// <summary>Of two steps due together, the one listed first goes first.</summary>
    IEnumerable<Due> Agenda();

    IEnumerable<Due> IStreamState.Steps() => Agenda().OrderBy(due => due.At);
}
