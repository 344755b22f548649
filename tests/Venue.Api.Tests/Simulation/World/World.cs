namespace Venue.Api.Tests.Simulation;

/// <summary>
/// The stores, the clock and the processes of one simulation: either one process, as in <c>venue serve</c>, or two
/// that share their stores, as on Azure. A process that crashes is replaced by a new one.
/// </summary>
sealed class World
{
    readonly Node?[] nodes;
    int inBackground;

    public World(Random random, SandboxClock clock, PlantedBug bug)
    {
        (Random, Clock, Bug) = (random, clock, bug);
        nodes = new Node?[random.Next(1, 3)];
        Options = new RuntimeOptions { SnapshotEvery = random.Next(20, 200), Scheduler = new LoopScheduler() };
        Faults = new Faults(random);
        Network = new Network(this);
    }

    public Random Random { get; }

    public SandboxClock Clock { get; }

    public PlantedBug Bug { get; }

    public RuntimeOptions Options { get; }

    public Faults Faults { get; }

    public Network Network { get; }

    public MemoryJournal Journal { get; } = new();

    public MemoryDocuments Documents { get; } = new();

    public MemoryViews Views { get; } = new();

    public ErrorLog Log { get; } = new();

    public bool IsShared => nodes.Length > 1;

    public IEnumerable<Node> Nodes => Enumerable.Range(0, nodes.Length).Select(At);

    /// <summary>Tries until no fault gets in the way.</summary>
    public static async Task Persist(Func<Task> work)
    {
        while (!await Try(work)) await Task.Yield();
    }

    /// <summary>A busy stream has one owner. Any other runs wherever its command lands.</summary>
    public Node OwnerOf(StreamId stream) => !IsShared ? At(0)
        : !StreamKind.Of(stream).Busy ? At(Random.Next(2))
        : At((stream.Name[^1] + (Faults.Strikes(Fault.SecondWriter) ? 1 : 0)) % 2);

    public void InBackground(Func<Task> work, int afterSteps = 0) => _ = Background(work, afterSteps);

    /// <summary>Starts some of what a process does by itself, and does not wait for it.</summary>
    public void Stir()
    {
        var node = At(Random.Next(nodes.Length));
        Func<Exchange, Task> work = Random.Next(40) switch
        {
            0 when IsShared => exchange => exchange.Streams.ForgetIdle(),
            1 or 2 when IsShared => exchange => exchange.Recover(),
            < 10 => exchange => exchange.WakeDue(),
            _ => exchange => exchange.Follow(),
        };

        InBackground(() => node.Run(work), afterSteps: Random.Next(20));
        if (Random.Next(8) == 0) Network.Release();
    }

    /// <summary>Lets each process empty its outboxes.</summary>
    public async Task Settle()
    {
        for (var index = 0; index < nodes.Length; index++) await Persist(() => Settle(At(index)));
    }

    /// <summary>Moves the clock: through each due time in turn or, if the timer is late, in one jump.</summary>
    public async Task AdvanceTo(Instant time)
    {
        while (!Faults.Strikes(Fault.LateTick) && await Journal.NextDue() is { } due && due <= time)
        {
            Clock.Set(due);
            await Persist(() => At(Random.Next(nodes.Length)).Run(exchange => exchange.WakeDue()));
            await Settle();
        }

        Clock.Set(time);
    }

    /// <summary>Ends the faults, and waits until everything that was on its way has arrived.</summary>
    public async Task ComeToRest()
    {
        Faults.End();
        Network.Release();
        while (inBackground > 0) await Task.Yield();

        await Finish();
        await AdvanceTo(Clock.GetCurrentInstant());
        await Finish();
    }

    /// <summary>Lets every chain of deliveries run to its end.</summary>
    public async Task Finish()
    {
        const int LongestChain = 16;

        for (var round = 0; round < LongestChain && (await Journal.Unfinished()).Count > 0; round++)
        {
            // On Azure a timer looks for unfinished work. One process must get by without.
            if (IsShared) await Persist(() => At(0).Run(exchange => exchange.Recover()));
            await Settle();
        }
    }

    static async Task<bool> Try(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception exception) when (ErrorLog.IsInjected(exception))
        {
            return false;
        }
    }

    Node At(int index) => nodes[index] is { IsDead: false } node ? node : nodes[index] = new Node(this);

    static Task Settle(Node node) => node.Run(async exchange =>
    {
        if (node.IsStarting) await exchange.Recover();

        node.IsStarting = false;
        await exchange.Settle();
    });

    async Task Background(Func<Task> work, int afterSteps)
    {
        inBackground++;
        try
        {
            await Loop.Pause(afterSteps);
            await Try(work);
        }
        catch (Exception exception)
        {
            Log.Errors.Add($"Background work failed: {exception}");
        }
        finally
        {
            inBackground--;
        }
    }
}
