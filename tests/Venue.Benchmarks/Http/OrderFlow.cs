using System.Text.Json;
using Venue.Cli.Demo;

namespace Venue.Benchmarks;

/// <summary>Orders of one size in one share, so that each that crosses makes one trade.</summary>
static class OrderFlow
{
    const int Length = 10_000;

    public static readonly Isin Share = SampleInstruments.IsinOf(1);

    public static string Path => $"/api/v1/instruments/{Share}/orders";

    /// <param name="crossing">The share of the orders that trade. The others rest within ten ticks of 2.48.</param>
    /// <param name="keys">Those of the traders, who take turns.</param>
    public static byte[][] Requests(string path, double crossing, string[] keys)
    {
        var random = new Random(7);

        return [.. Enumerable.Range(0, Length).Select(index =>
        {
            var (sign, crosses) = (2 * random.Next(2) - 1, random.NextDouble() < crossing);
            var order = new
            {
                side = sign > 0 ? "buy" : "sell",
                quantity = 10,
                price = 2.48m + 0.002m * sign * (crosses ? 10 : -random.Next(1, 11)),
                condition = crosses ? "ioc" : null,
                clientId = "C1",
                decisionMaker = "D1",
            };

            return Load.Request(
                path, JsonSerializer.Serialize(order), $"Authorization: Bearer {keys[index % keys.Length]}\r\n");
        })];
    }
}
