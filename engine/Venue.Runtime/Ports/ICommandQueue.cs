namespace Venue.Runtime;

/// <summary>Carries commands to wherever their stream runs.</summary>
internal interface ICommandQueue
{
    /// <summary>Completes once the command's entry is stored: its own, or the first one with its id.</summary>
    Task<Entry> Send(StreamId stream, Envelope envelope);

    /// <summary>Completes once all are stored, in order and in one commit. For deliveries and ticks.</summary>
    Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes);
}
