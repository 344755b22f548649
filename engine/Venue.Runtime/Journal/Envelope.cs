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

/// <summary>The entry that caused a delivery, and the delivery's place in that entry's parcel for its stream.</summary>
/// <param name="Retry">The operator is sending a parked delivery again, out of its turn.</param>
/// <param name="Count">
/// The size of the parcel. It is 0 in format 1, which had no parcels and counted across all of an entry's targets.
/// </param>
internal sealed record Origin(StreamId Stream, long Position, int Index, bool Retry = false, int Count = 0)
{
    public bool IsLast => Index == Count - 1;

    /// <summary>Once a parcel's last has been taken, nothing more comes of that entry, whatever a later version sends.</summary>
    public bool IsAfter(Origin? last) => last is null
        || (Position != last.Position ? Position > last.Position
            : Count > 0 ? !last.IsLast
            : last.Count == 0 && Index > last.Index);
}
