namespace Venue.Api.Tests.Simulation;

/// <summary>
/// One process, with the real runtime in it. After its crash it never gets past another step, and nobody hears from it.
/// </summary>
sealed class Node : ICommandQueue
{
    readonly World world;
    readonly TaskCompletionSource crash = new();

    public Node(World world)
    {
        var stores = new FaultyStores(this, world);
        var backend = new Backend(stores, stores, stores, world.IsShared) { Queue = _ => this };

        this.world = world;
        Exchange = new Exchange(backend, world.Machines, world.Log, world.Options);
    }

    public Exchange Exchange { get; }

    public bool IsDead => crash.Task.IsCompleted;

    /// <summary>Whether it has yet to finish what its predecessor left.</summary>
    public bool IsStarting { get; set; } = true;

    public void Kill() => crash.TrySetResult();

    public async Task Step()
    {
        await Task.Yield();
        if (!IsDead && world.Faults.Strikes(Fault.Crash)) crash.SetResult();
        if (IsDead) await new TaskCompletionSource().Task;
    }

    /// <summary>Has it do something, which fails if it crashes first.</summary>
    public async Task Run(Func<Exchange, Task> work)
    {
        async Task Work() => await work(Exchange);

        var first = await Task.WhenAny(crash.Task, Work());
        if (IsDead) throw new InjectedException();

        await first;
    }

    public Task<Entry> Send(StreamId stream, Envelope envelope) => Exchange.Streams.Send(stream, envelope);

    public async Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes)
    {
        await Step();
        if (world.Bug is PlantedBug.BooksHearOfNoOutage && envelopes is [{ Command: NoteOutage }]) return;
        if (world.Bug is PlantedBug.NoDuplicateCheckOfDeliveries) envelopes = [.. envelopes.Select(Unchecked)];

        var posting = world.Network.Carry(stream, owner => owner.Streams.Post(stream, envelopes), mayDouble: true);
        if (world.Bug is PlantedBug.OutboxMovesOnBeforeDelivery) world.InBackground(() => posting);
        else await posting;
    }

    /// <summary>An operator's retry is let past the receiver's cursor.</summary>
    static Envelope Unchecked(Envelope envelope) =>
        envelope.Origin is { } origin ? envelope with { Origin = origin with { Retry = true } } : envelope;
}
