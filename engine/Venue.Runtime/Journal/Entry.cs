namespace Venue.Runtime;

/// <summary>
/// One step of a stream: a command, who sent it and when, and what came of it. A step that fell due has no command.
/// </summary>
internal sealed record Entry(
    long Position,
    Instant Time,
    IReadOnlyList<IEvent> Events,
    Guid? Id = null,
    ICommand? Command = null,
    Actor? Actor = null,
    string? Fingerprint = null,
    Origin? Origin = null,
    Refusal? Refusal = null)
{
    /// <summary>The first event of a type. The entry must have one.</summary>
    public T Event<T>() where T : IEvent => Events is [T first, ..] ? first : Events.OfType<T>().First();

    public bool Has<T>()
    {
        for (var i = 0; i < Events.Count; i++)
        {
            if (Events[i] is T) return true;
        }

        return false;
    }
}
