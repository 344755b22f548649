namespace Venue.Runtime;

/// <summary>A command on its way to a stream.</summary>
/// <param name="Command">None for a tick, which only wakes the stream.</param>
/// <param name="Fingerprint">Of the request, if it had an idempotency key. Such a command is indexed by its id.</param>
/// <param name="Origin">The event that caused it, if it comes from another stream.</param>
/// <param name="LookAfter">If it may be stored already: a position known to be before its entry.</param>
internal sealed record Envelope(
    Guid Id,
    Instant Time,
    ICommand? Command,
    Actor? Actor = null,
    string? Fingerprint = null,
    Origin? Origin = null,
    long? LookAfter = null)
{
    /// <summary>An id need only be unique, and this is several times faster than asking the system for one.</summary>
    public static Guid NewId()
    {
        Span<byte> bytes = stackalloc byte[16];
        Random.Shared.NextBytes(bytes);

        return new Guid(bytes);
    }

    public static Envelope Tick(Instant time) => new(NewId(), time, Command: null);
}

/// <summary>A delivery's place in its source: the entry, and which of that entry's deliveries.</summary>
/// <param name="Retry">The operator is sending a parked delivery again, out of its turn.</param>
internal sealed record Origin(StreamId Stream, long Position, int Index, bool Retry = false)
{
    public bool IsAfter(Origin? other) =>
        other is null || (Position, Index).CompareTo((other.Position, other.Index)) > 0;
}
