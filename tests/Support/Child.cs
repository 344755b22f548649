using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Venue.Testing;

/// <summary>A process that a test started, and ends.</summary>
sealed class Child : IDisposable
{
    static readonly string[] NotInherited = ["VENUE_", "OTEL_", "APPLICATIONINSIGHTS_"];

    readonly ConcurrentQueue<string> lines = [];
    readonly Process process;

    public Child(
        string program, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? environment = null)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(name => NotInherited.Any(name.StartsWith)).ToList())
            start.Environment.Remove(name);

        // These processes end before profile-guided compilation has paid for itself.
        start.Environment["DOTNET_TieredPGO"] = "0";
        foreach (var (name, value) in environment ?? []) start.Environment[name] = value;

        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', lines);

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>A program of the solution, as it was built beside these tests.</summary>
    public static string Built(string project, string? name = null) =>
        Checkout.File($"functions/{project}/bin/{Configuration}/{Framework}/{name ?? project}.dll");

    static string Framework => new DirectoryInfo(AppContext.BaseDirectory).Name;

    public static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    /// <summary>Waits for a pattern to be printed, and returns its group.</summary>
    public async Task<string> Printed(string pattern)
    {
        await Wait.Until(() => Regex.IsMatch(Output, pattern) || HasExited, () => Output);
        if (HasExited) await process.WaitForExitAsync();

        Assert.True(Regex.IsMatch(Output, pattern), Output);
        return Regex.Match(Output, pattern).Groups[1].Value;
    }

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Longest);
        return process.ExitCode;
    }

    public async Task Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");

        using var kill = new Child("sh", ["-c", $"kill -{name} {process.Id}"]);
        Assert.Equal(0, await kill.Exit());
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    void Keep(object sender, DataReceivedEventArgs line) => lines.Enqueue(line.Data ?? "");
}
