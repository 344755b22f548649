using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Benchmarks;

enum Verb : byte
{
    Limit,
    Ioc,
    Cancel,
    Reprice,
}

/// <param name="Cents">The price, in ticks of 0.01.</param>
readonly record struct Step(Verb Verb, Side Side, int Id, int Cents, int Quantity)
{
    public Price Price => new(Cents * (Price.UnitsInOne / 100));
}

readonly record struct Totals(long Trades, long Volume, long OrdersLeft);

/// <summary>
/// Seeded flow in one instrument: about 45% passive limit orders, 5% crossing IOC orders, 40% cancels and 10%
/// re-pricings, around <paramref name="Resting"/> orders within <paramref name="Spread"/> ticks of the middle.
/// </summary>
sealed record Workload(int Commands, int Resting, int Spread, Totals? Expected = null)
{
    public const string InstrumentFile = "symbol,tick,reference_price\nBENCH,0.01,100.00\n";

    public static readonly Workload Standard = new(3_000_000, 1000, 50, new(292_870, 7_528_683, 1053));
    public static readonly Workload Deep = new(3_000_000, 500_000, 5000, new(165_857, 4_565_875, 500_061));
    public static readonly Instant Start = Instant.FromUtc(2026, 12, 21, 9, 0);

    /// <summary>Both ranges are checked on every trade, and are wide enough never to interrupt.</summary>
    public static readonly Admission Instrument = new(
        new(
            Isin.WithCheckDigit("ZZ000000999"),
            "BENCH",
            "Benchmark",
            default,
            Currency.Eur,
            new(0.01m, null, 1, 20, 50, 2)), 100m);

    public static readonly Owner Owner = new(new("ALFMT"), new("ALFMTTRD001"), Capacity.Agent, "C1", "D1");

    public IEnumerable<Step> Steps() => new WorkloadGenerator(this).Steps();

    /// <summary>As <c>venue replay</c> reads it, with a row every 100 microseconds.</summary>
    public void WriteCsv(string path)
    {
        using var file = new StreamWriter(path);
        file.Write("time,instrument,action,id,side,price,quantity,condition\n");

        foreach (var (index, step) in Steps().Index())
        {
            var (time, price) = (new DateTime(2026, 12, 21, 10, 0, 0).AddTicks(1000L * index), step.Cents / 100m);
            var condition = step.Verb is Verb.Ioc ? "ioc" : "";

            file.Write($"{time:yyyy-MM-ddTHH:mm:ss.ffffff},BENCH,");
            file.Write(step.Verb switch
            {
                Verb.Cancel => $"cancel,{step.Id},,,,\n",
                Verb.Reprice => $"amend,{step.Id},,{price:F2},{step.Quantity},\n",
                _ => $"new,{step.Id},{step.Side.Word()},{price:F2},{step.Quantity},{condition}\n",
            });
        }
    }
}
