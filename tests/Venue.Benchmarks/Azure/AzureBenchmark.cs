using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Venue.Azure;
using Venue.Azure.Tests;
using Venue.Engine.Trading;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// Orders through the queue, workers, journal and views, on the emulators. Those set the rate, so what carries over to
/// Azure is the count of billed operations.
/// </summary>
sealed class AzureBenchmark : IBenchmark
{
    const int Books = 4;

    public string Name => "azure";

    public async Task Run()
    {
        await Trade(workers: 1, inFlight: 1, orders: 100);
        await Trade(workers: 1, inFlight: 400, orders: 4000);
        await Trade(workers: 2, inFlight: 400, orders: 4000);
    }

    static async Task Trade(int workers, int inFlight, int orders)
    {
        await using var emulators = new Emulators();
        await emulators.InitializeAsync();

        using var clock = new SandboxClock(Workload.Start);
        var settings = await emulators.NewVenue() with { Slots = 2 * Books / workers };
        await using var api = new Node(settings, clock, null);
        await using var first = new Node(settings, clock, null).Work();
        await using var second = workers > 1 ? new Node(settings, clock, null).Work() : null;

        var shares = await api.Exchange.List(Books);
        Task<int> Messages() => emulators.Broker.With(settings, queue => queue.Completed.Count + queue.Messages.Count);
        var (before, trades) = (await Messages(), 0);
        using var requests = new Requests(settings);

        // One order in five is a sale, which trades.
        var seconds = await Seconds(() => Parallel.ForAsync(
            0, orders, new ParallelOptions { MaxDegreeOfParallelism = inFlight }, async (number, _) =>
            {
                var side = number / Books % 5 == 4 ? Side.Sell : Side.Buy;
                var entry = await api.Exchange.Enter(shares[number % Books], $"{number}", side);
                Interlocked.Add(ref trades, entry.Events.OfType<Traded>().Count());
            }));

        Check("Trades", orders / 5, trades);
        Report($"Workers: {workers}. In flight: {inFlight}. Orders stored, shown and answered", orders / seconds, "/s");
        Report("  Service Bus messages", (await Messages() - before) / (double)orders, "an order");
        foreach (var (kind, count) in requests.Counts.OrderBy(each => each.Key))
            Report($"  {kind}", count / (double)orders, "an order");
    }

    /// <summary>Counts this process's HTTP requests to each store.</summary>
    sealed class Requests : IDisposable
    {
        readonly MeterListener listener = new();

        public Requests(AzureSettings settings)
        {
            listener.InstrumentPublished = (instrument, _) =>
            {
                if (instrument.Name is "http.client.request.duration") listener.EnableMeasurementEvents(instrument);
            };
            listener.SetMeasurementEventCallback<double>((_, _, tags, _) =>
            {
                var tag = tags.ToArray().ToDictionary();
                var (port, reads) = ($":{tag["server.port"]}", tag["http.request.method"] is "GET" or "HEAD");
                var kind = settings.Cosmos.Contains(port, StringComparison.Ordinal) ? "Cosmos DB"
                    : settings.Tables.Contains(port, StringComparison.Ordinal) ? "Table Storage"
                    : "Blob Storage";

                Counts.AddOrUpdate($"{kind} {(reads ? "reads" : "writes")}", 1, (_, count) => count + 1);
            });
            listener.Start();
        }

        public ConcurrentDictionary<string, int> Counts { get; } = [];

        public void Dispose() => listener.Dispose();
    }
}
