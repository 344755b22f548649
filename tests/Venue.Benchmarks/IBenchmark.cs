using System.Diagnostics;
using Venue.Embedded;

namespace Venue.Benchmarks;

/// <summary>Measures something beside its yardstick in one run, and throws if its results are wrong.</summary>
interface IBenchmark
{
    string Name { get; }

    Task Run();
}

static class Measure
{
    public static void Report(string what, double figure, string unit) =>
        Console.WriteLine($"  {what,-68} {figure.ToString(figure >= 1000 ? "N0" : "0.##", null),12} {unit}");

    public static void Check<T>(string what, T expected, T actual)
    {
        if (!Equals(expected, actual))
            throw new InvalidOperationException($"{what}: expected {expected}, got {actual}.");
    }

    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();

        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static async Task<double> Seconds(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();

        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <param name="work">Returns how many things it did.</param>
    public static async Task<double> Rate(Func<Task<long>> work)
    {
        var start = Stopwatch.GetTimestamp();

        return await work() / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>What follows the commands, through to the views being saved.</summary>
    public static async Task Finish(Exchange exchange)
    {
        await exchange.Settle();
        await ((SqliteViews)exchange.Backend.Views).Save();
    }

    public static double Median(IReadOnlyList<double> figures) => figures.Order().ElementAt(figures.Count / 2);

    /// <summary>Runs a program to its end, and returns what it printed on both its outputs.</summary>
    public static async Task<(string Output, string Error)> Program(
        string folder, string name, params string[] arguments)
    {
        var start = new ProcessStartInfo(name, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();

        return process.ExitCode == 0
            ? (await output, await error)
            : throw new InvalidOperationException($"{name} failed: {await error}");
    }
}

sealed class Scratch : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("venue-benchmark-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
