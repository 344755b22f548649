namespace Venue.Runtime;

/// <summary>
/// Lets an area add to a command what its stream cannot know, whichever way the command came in. The runtime finds every
/// filter. Deliveries and ticks do not pass through them.
/// </summary>
internal interface ICommandFilter
{
    Task<Entry> Send(Exchange exchange, StreamId stream, Envelope envelope, ICommandQueue next);
}

internal sealed class FilteredQueue(Exchange exchange, ICommandFilter filter, ICommandQueue next) : ICommandQueue
{
    public Task<Entry> Send(StreamId stream, Envelope envelope) => filter.Send(exchange, stream, envelope, next);

    public Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes) => next.Post(stream, envelopes);
}
