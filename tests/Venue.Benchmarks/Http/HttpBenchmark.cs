using Venue.Cli.Demo;
using Venue.Engine.Billing;
using Venue.Engine.Depository;
using Venue.Engine.Trading;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// Signed-in orders into a demo, beside a bare Kestrel. A round's time includes finishing its views, fees and
/// settlement instructions. Each rate is the median of its rounds.
/// </summary>
sealed class HttpBenchmark : IBenchmark
{
    const int Rounds = 3;
    const double Round = 3;

    /// <summary>With both cores busy, the runtime takes this long to compile its best code.</summary>
    const double WarmUp = 25;

    /// <summary>As in the standard workload, which has 292,870 trades for 1.5 million new orders.</summary>
    const double UsualCrossing = 0.2;

    public string Name => "http";

    public static Task<DemoServer> Demo() => DemoServer.Start(new(Start: Workload.Start, Paused: true));

    public async Task Run()
    {
        await using var kestrel = await BareKestrel.Start([]);
        using var bare = new Load(kestrel.Urls.First(), OrderFlow.Requests("/orders", UsualCrossing, ["none"]));
        await bare.Run(WarmUp / 3);

        var top = await Compare(bare, UsualCrossing, WarmUp);
        await AtHalf(top);
        await Compare(bare, crossing: 0.45, WarmUp / 5);
    }

    static async Task<double> Compare(Load bare, double crossing, double warmUp)
    {
        await using var demo = await Demo();
        using var orders = OrdersFor(demo, crossing);
        var (ceilings, rates) = (new List<double>(), new List<double>());
        await orders.Run(warmUp);
        await demo.Exchange.Settle();

        for (var round = 0; round < Rounds; round++)
        {
            ceilings.Add(await Rate(() => bare.Run(Round)));
            rates.Add(await Rate(async () =>
            {
                var sent = await orders.Run(Round);
                await demo.Exchange.Settle();
                return sent;
            }));
        }

        await CheckBooks(demo.Exchange, orders.Answered);
        Report("A bare JSON POST", Median(ceilings), "/s");
        Report($"Orders, of which {crossing:P0} trade", Median(rates), "/s");
        Report("As a share of the bare POST", 100 * Median(rates) / Median(ceilings), "%");
        return Median(rates);
    }

    static async Task AtHalf(double top)
    {
        await using var demo = await Demo();
        using var orders = OrdersFor(demo, UsualCrossing);
        await orders.Run(5, top / 2);
        await orders.Run(10, top / 2);

        await demo.Exchange.Settle();
        await CheckBooks(demo.Exchange, orders.Answered);
        foreach (var percentile in new[] { 50, 90, 99, 99.9 })
            Report($"At half that rate: p{percentile}", orders.Latency.GetValueAtPercentile(percentile) / 1e3, "ms");
    }

    static Load OrdersFor(DemoServer demo, double crossing) => new(demo.Url, OrderFlow.Requests(
        OrderFlow.Path, crossing, [.. SampleMembers.Ids.Select(member => demo.Venue.Keys[$"{member}TRD001"])]));

    static async Task CheckBooks(Exchange exchange, long answered)
    {
        var (lastId, trades) =
            await exchange.Read(Book.Stream(OrderFlow.Share), book => (book.LastOrderId, book.TradeCount));

        Check("Orders stored", answered, lastId - exchange.Now.ToUnixTimeTicks() + 1);
        Check("Trades to settle", trades, await exchange.Read(CentralDepository.Stream, it => it.Pending.Count));
        Check("Trades charged", trades, await exchange.Read(
            FeeLedger.Stream, it => it.Recent.Values.Count(fees => fees[0].Fee is Fee.Trading)));
    }
}
