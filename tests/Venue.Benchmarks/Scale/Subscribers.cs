using System.Net.ServerSentEvents;
using Venue.Engine.Trading;

namespace Venue.Benchmarks;

static class Subscribers
{
    const int Trades = 200;

    /// <summary>From the first order until every subscriber has had every trade.</summary>
    public static async Task<double> Serve(int count)
    {
        await using var demo = await HttpBenchmark.Demo();
        using var http = new HttpClient();
        var url = $"{demo.Url}/api/v1/instruments/{OrderFlow.Share}/stream";
        var streams = await Task.WhenAll(Enumerable.Range(0, count).Select(_ => http.GetStreamAsync(url)));

        return await Measure.Seconds(async () =>
        {
            var reading = Task.WhenAll(streams.Select(Read));
            await Task.WhenAll(Enumerable.Range(0, 2 * Trades).Select(index => demo.Exchange.Send(
                Book.Stream(OrderFlow.Share),
                new EnterOrder(new(Workload.Owner, index % 2 == 0 ? Side.Buy : Side.Sell, 10, Price.From(2.48m))))));
            await reading;
        });
    }

    static async Task Read(Stream stream)
    {
        await using (stream)
        {
            var trades = SseParser.Create(stream).EnumerateAsync().Where(item => item.EventType is "trade");

            Measure.Check("Trades heard", Trades, await trades.Take(Trades).CountAsync());
        }
    }
}
