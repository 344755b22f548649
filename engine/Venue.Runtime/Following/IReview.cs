namespace Venue.Runtime;

/// <summary>
/// A route that must read before it can say what to deliver, such as one that looks back over a day. The outbox waits
/// for it, so it is for rare entries only. The runtime finds every review.
/// </summary>
internal interface IReview
{
    bool Follows(Entry entry);

    Task<Delivery?> Review(Exchange exchange, StreamId source, Entry entry);
}
