using System.Security.Cryptography;

namespace Venue.Runtime.Operations;

/// <summary>An event that its receiver could not take. It waits for the operator.</summary>
/// <param name="Position">Of the receiver's entry, which holds the command.</param>
internal sealed record ParkedDelivery(
    string Id,
    Instant Time,
    StreamId Source,
    StreamId Target,
    long Position,
    string Code,
    string Message,
    bool Resolved) : ITagged
{
    public const string Waiting = "waiting";

    public static Partition<ParkedDelivery> All => new("parked");

    string? ITagged.Tag => Resolved ? null : Waiting;

    /// <summary>The id comes from the refused entry, so two operators who retry at once deliver it once.</summary>
    public async Task<Entry> Retry(Exchange exchange, Actor actor)
    {
        var refused = (await exchange.Backend.Journal.EntryAt(Target, Position))!;
        var id = new Guid(SHA256.HashData(refused.Id!.Value.ToByteArray()).AsSpan(0, 16));
        var origin = refused.Origin! with { Retry = true };

        return await exchange.Send(Target, new Envelope(id, exchange.Now, refused.Command, actor, "retry", origin));
    }
}

internal sealed class ParkedDeliveries : IProjection
{
    public bool Follows(StreamId stream) => true;

    public ValueTask Project(ViewChanges views)
    {
        if (views.Entry is not { Origin: { } origin, Refusal: var refusal } || (refusal is null && !origin.Retry))
            return default;

        var id = $"{origin.Stream}.{origin.Position}.{origin.Index}".Replace('/', '.');

        return refusal is null
            ? views.Update(ParkedDelivery.All, id, parked => parked with { Resolved = true })
            : views.Put(ParkedDelivery.All, id, new ParkedDelivery(
                id, views.Time, origin.Stream, views.Stream, views.Entry.Position,
                refusal.Code, refusal.Message, Resolved: false));
    }
}
