using Microsoft.Extensions.Logging;

namespace Venue.Azure.Tests;

/// <summary>
/// A venue on the emulators, whose processes are objects in this one. It is 10:00 on Monday, and stays so.
/// </summary>
public abstract class Cloud(Emulators emulators) : IAsyncLifetime
{
    readonly Stack<IAsyncDisposable> started = [];

    internal AzureSettings Settings { get; private set; } = null!;

    internal SandboxClock Clock { get; } = new(At("10:00"));

    /// <summary>A process that sends commands, and runs no busy stream.</summary>
    internal Node Api { get; private set; } = null!;

    internal IJournal Journal => Api.Azure.Backend.Journal;

    public async ValueTask InitializeAsync()
    {
        Settings = await emulators.NewVenue();
        Api = Start();
    }

    public async ValueTask DisposeAsync()
    {
        while (started.TryPop(out var each)) await each.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    internal T Own<T>(T thing) where T : IAsyncDisposable
    {
        started.Push(thing);
        return thing;
    }

    internal Node Start(AzureSettings? settings = null, Func<Backend, Backend>? change = null) =>
        Own(new Node(settings ?? Settings, Clock, change));

    internal Node StartWorker(int slots = 4, Func<Backend, Backend>? change = null) =>
        Start(Settings with { Slots = slots }, change).Work();

    internal Task<T> Broker<T>(Func<BrokerQueue, T> work) => emulators.Broker.With(Settings, work);

    /// <summary>Waits until every message is settled.</summary>
    internal Task Drained() => Wait.Until(() => Broker(queue => queue.Messages.Count == 0));

    internal async Task<List<Entry>> Entries(StreamId stream) =>
        await Journal.Entries(stream, 0).SelectMany(entries => entries).ToListAsync();

    /// <summary>The client's id of each order that a book has taken, in order.</summary>
    internal async Task<string[]> Orders(Isin isin) =>
    [
        .. (await Entries(Book.Stream(isin)))
            .SelectMany(entry => entry.Events.OfType<OrderEntered>())
            .Select(entered => entered.Order.ClientOrderId!),
    ];
}

/// <summary>What would be one process, with its own clients and its own memory.</summary>
sealed class Node : IAsyncDisposable
{
    readonly CancellationTokenSource stopping = new();
    Task working = Task.CompletedTask;
    bool stopped;

    public Node(AzureSettings settings, IClock clock, Func<Backend, Backend>? change)
    {
        Azure = new AzureBackend(settings);
        Exchange =
            new Exchange(change?.Invoke(Azure.Backend) ?? Azure.Backend, clock, new TestLog(), AzureBackend.Options);
    }

    public AzureBackend Azure { get; }

    public Exchange Exchange { get; }

    public Node Work()
    {
        working = new SessionWorker(Azure, Exchange).Run(stopping.Token);
        return this;
    }

    public async ValueTask DisposeAsync()
    {
        if (stopped) return;

        stopped = true;
        await stopping.CancelAsync();
        Azure.Receipts.GiveUpAfter(TimeSpan.Zero);
        await working.WaitAsync(Wait.Longest);
        await Exchange.DisposeAsync();
        await Azure.DisposeAsync();
        stopping.Dispose();
    }

    sealed class TestLog : ILogger
    {
        readonly ITestOutputHelper? output = TestContext.Current.TestOutputHelper;

        public IDisposable? BeginScope<T>(T state) where T : notnull => null;

        public bool IsEnabled(LogLevel level) => true;

        public void Log<T>(
            LogLevel level, EventId id, T state, Exception? exception, Func<T, Exception?, string> format) =>
            output?.WriteLine($"{format(state, exception)} {exception}");
    }
}
