using System.Globalization;

namespace Venue.Benchmarks;

/// <summary>Processor time that a virtual machine wanted, and its host gave to others. Only Linux tells it.</summary>
sealed class StolenTime
{
    const string Counters = "/proc/stat";

    /// <summary>The last of the eight kinds of time that add up to the whole.</summary>
    const int Stolen = 7;

    readonly long[]? before = Read();

    /// <summary>As a share of all processor time since this was made.</summary>
    public void Report(string name)
    {
        if (before is null || Read() is not { } now) return;

        Measure.Report(name, 100.0 * (now[Stolen] - before[Stolen]) / (now.Sum() - before.Sum()), "%");
    }

    static long[]? Read() => File.Exists(Counters)
        ? [.. File.ReadLines(Counters).First()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Take(Stolen + 1)
            .Select(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))]
        : null;
}
