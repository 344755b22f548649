using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Venue.Benchmarks;

/// <summary>The <c>venue</c> program, as a server in a process of its own.</summary>
sealed partial class VenueProcess(Process process, string url) : IDisposable
{
    public static string Program => typeof(Cli.VenueCommand).Assembly.Location;

    public string Url => url;

    public static async Task<VenueProcess> Start(params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo("dotnet", [Program, .. arguments]) { RedirectStandardOutput = true })!;

        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (Address().Match(line) is { Success: true } found) return new VenueProcess(process, found.Value);
        }

        throw new InvalidOperationException("The venue did not start.");
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();
}
