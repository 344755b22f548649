namespace Venue.Runtime;

/// <summary>Carries commands to wherever their stream runs.</summary>
internal interface ICommandQueue
{
    /// <summary>Completes once the command's entry is stored: its own, or the first one with its id.</summary>
    /// <exception cref="StillQueuedException">It is safely queued, and its stream has not come to it yet.</exception>
    Task<Entry> Send(StreamId stream, Envelope envelope);

    /// <summary>Completes once all are stored, in order and in one commit. For deliveries and ticks.</summary>
    Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes);
}

/// <summary>A command that is taking long. Its entry will be somewhere after a position.</summary>
internal sealed class StillQueuedException(StreamId stream, Guid command, long after)
    : Exception($"A command is still queued for {stream}.")
{
    public StreamId Stream => stream;

    public Guid Command => command;

    public long After => after;
}

/// <summary>A message that could not be read, or that failed on every delivery.</summary>
/// <param name="Number">Its place in the queue of such messages.</param>
internal sealed record DeadLetter(long Number, Instant Time, string? Stream, string? Reason, string? Detail);
