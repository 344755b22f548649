using System.Diagnostics;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// <c>venue replay</c> of the standard file, and of one ten times as long, which takes 2 GB of temporary space.
/// </summary>
sealed class LongReplayBenchmark : IBenchmark
{
    public string Name => "long-replay";

    public async Task Run()
    {
        var small = await Replay(Workload.Standard);
        var large = await Replay(Workload.Standard with { Commands = 10 * Workload.Standard.Commands });

        Report("Ten times the rows take", large.Seconds / small.Seconds, "times the time");
        Report("Ten times the rows take", large.Bytes / small.Bytes, "times the memory");
    }

    static async Task<(double Seconds, double Bytes)> Replay(Workload workload)
    {
        using var scratch = new Scratch();
        workload.WriteCsv(scratch["orders.csv"]);
        await File.WriteAllTextAsync(scratch["instruments.csv"], Workload.InstrumentFile);

        string[] arguments = [VenueProcess.Program, "replay", "orders.csv", "--instruments", "instruments.csv"];
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = scratch.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var summary = process.StandardError.ReadToEndAsync();
        for (; !process.HasExited; await Task.Delay(20)) peak = Math.Max(peak, PeakOf(process));

        Check("Nothing is refused", true, (await summary).Contains(" 0 refused", StringComparison.Ordinal));
        Report($"{workload.Commands:N0} rows", clock.Elapsed.TotalSeconds, "s");
        Report("Their peak memory", peak / (double)(1 << 20), "MiB");
        return (clock.Elapsed.TotalSeconds, peak);
    }

    static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
