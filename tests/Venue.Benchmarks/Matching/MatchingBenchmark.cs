using System.Text.Json;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// The book and <c>venue replay</c> beside nodejs-order-book. Each figure is the best of several runs.
/// </summary>
sealed class MatchingBenchmark : IBenchmark
{
    const int Runs = 9;
    const int Chunk = 10_000;

    public string Name => "matching";

    public async Task Run()
    {
        using var scratch = new Scratch();
        Workload.Standard.WriteCsv(scratch["orders.csv"]);

        var yardstick = await Yardstick(scratch["orders.csv"]);
        var (standard, deep) = (Speed(Workload.Standard), Speed(Workload.Deep));
        var replay = await ReplaySpeed(scratch);

        Report("nodejs-order-book, standard workload", yardstick / 1e6, "million commands/s");
        Report("The book, standard workload", standard / 1e6, "million commands/s");
        Report("The book, deep workload", deep / 1e6, "million commands/s");
        Report("venue replay, with start-up and CSV", replay / 1e6, "million commands/s");
        Report("The book against nodejs-order-book", standard / yardstick, "times");
        Report("Deep as a share of standard", 100 * deep / standard, "%");
        Report("venue replay against nodejs-order-book", replay / yardstick, "times");
        Report("Allocated for a command, once warm", AllocatedPerCommand(), "bytes");
        Report("Memory for a resting order, deep workload", BytesPerOrder(), "bytes");
    }

    static double Speed(Workload workload)
    {
        Step[] steps = [.. workload.Steps()];

        return steps.Length / Enumerable.Range(0, Runs).Min(_ =>
        {
            var book = new MeasuredBook(Workload.Start);
            var seconds = Seconds(() =>
            {
                for (var start = 0; start < steps.Length; start += Chunk) book.Run(steps.AsSpan(start, Chunk));
            });
            Check("Totals", workload.Expected, book.Totals);

            return seconds;
        });
    }

    static double AllocatedPerCommand()
    {
        Step[] steps = [.. Workload.Standard.Steps()];
        var (book, half) = (new MeasuredBook(Workload.Start), steps.Length / 2);
        book.Run(steps.AsSpan(0, half));

        var before = GC.GetAllocatedBytesForCurrentThread();
        book.Run(steps.AsSpan(half));

        return (GC.GetAllocatedBytesForCurrentThread() - before) / (double)half;
    }

    static double BytesPerOrder()
    {
        Step[] steps = [.. Workload.Deep.Steps()];
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var book = new MeasuredBook(Workload.Start);
        book.Run(steps);

        var bytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / (double)book.Totals.OrdersLeft;
        GC.KeepAlive(steps);

        return bytes;
    }

    static async Task<double> Yardstick(string orders)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "yardstick");
        if (!Directory.Exists(Path.Combine(folder, "node_modules"))) await Program(folder, "npm", "ci");

        using var result =
            JsonDocument.Parse((await Program(folder, "node", "--max-old-space-size=4096", "run.mjs", orders)).Output);
        Check(
            "nodejs-order-book's volume",
            Workload.Standard.Expected!.Value.Volume,
            result.RootElement.GetProperty("volume").GetInt64());

        return Workload.Standard.Commands / result.RootElement.GetProperty("seconds").GetDouble();
    }

    static async Task<double> ReplaySpeed(Scratch scratch)
    {
        await File.WriteAllTextAsync(scratch["instruments.csv"], Workload.InstrumentFile);
        var (trades, volume, _) = Workload.Standard.Expected!.Value;
        var best = double.MaxValue;

        for (var run = 0; run < 3; run++)
        {
            best = Math.Min(best, await Seconds(async () =>
            {
                var venue = VenueProcess.Program;
                var (_, summary) = await Program(
                    scratch.Path, "dotnet", venue, "replay", "orders.csv", "--instruments", "instruments.csv");
                Check(
                    "Replay's totals",
                    true,
                    summary.Contains($"{trades:N0} trades, volume {volume:N0}, 0 refused", StringComparison.Ordinal));
            }));
        }

        return Workload.Standard.Commands / best;
    }
}
