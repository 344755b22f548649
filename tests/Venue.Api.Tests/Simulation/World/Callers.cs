namespace Venue.Api.Tests.Simulation;

/// <summary>The venue's users. They repeat what is safe to repeat, and remember every answer.</summary>
sealed class Callers(World world) : ICommandQueue
{
    Task previous = Task.CompletedTask;

    public List<(StreamId Stream, Guid Command, Entry Answer)> Answers { get; } = [];

    /// <summary>Each command waits for the one before it, as the demo's set-up expects. Otherwise they race.</summary>
    public bool TakeTurns { get; set; }

    public Task<Entry> Send(StreamId stream, Envelope envelope)
    {
        var sending = SendAfter(TakeTurns ? previous : Task.CompletedTask, stream, envelope);
        previous = sending;

        return sending;
    }

    public Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes) => World.Persist(() =>
        world.Network.Carry(stream, exchange => exchange.Streams.Post(stream, envelopes), mayDouble: true));

    async Task<Entry> SendAfter(Task turn, StreamId stream, Envelope envelope)
    {
        await turn;

        // With an Idempotency-Key; through a queue that may deliver it again; or, for an order, with neither.
        envelope = world.Random.Next(stream.Kind is "book" ? 3 : 2) switch
        {
            0 => envelope with { Fingerprint = "request" },
            1 => envelope with { LookAfter = world.Journal.Last(stream) },
            _ => envelope,
        };
        var isSafeToRepeat = envelope is not { Fingerprint: null, LookAfter: null };
        Entry? answer = null;

        async Task Ask(Exchange exchange)
        {
            answer = await exchange.Streams.Send(stream, envelope);
            Answers.Add((stream, envelope.Id, answer));
        }

        if (isSafeToRepeat) await World.Persist(() => world.Network.Carry(stream, Ask, mayDouble: true));
        else await world.Network.Carry(stream, Ask, mayDouble: false);

        return answer!;
    }
}
