using Venue.Api.Tests;

[assembly: AssemblyFixture(typeof(DemoHistory))]

namespace Venue.Api.Tests;

/// <summary>The demo's ten days of business, made once. Each test that needs them gets its own paused copy.</summary>
public sealed class DemoHistory : IDisposable
{
    readonly TempFolder folder = new();
    readonly Lazy<Task> made;

    public DemoHistory() => made = new(async () =>
    {
        await using var venue = await Start(options => options with { Paused = false });
        await venue.Restart(
            () =>
            {
                foreach (var file in Directory.GetFiles(venue.Folder)) File.Copy(file, folder[Path.GetFileName(file)]);
            },
            options => options with { Paused = true });
    });

    public void Dispose() => folder.Dispose();

    internal async Task<TestVenue> Open()
    {
        await made.Value;
        return await Start(copyOf: folder.Path);
    }
}
