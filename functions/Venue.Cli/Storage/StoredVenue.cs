using System.CommandLine;
using Microsoft.Extensions.Logging;
using Venue.Embedded;

namespace Venue.Cli;

/// <summary>What the commands that work on a data folder share.</summary>
internal static class StoredVenue
{
    public static Option<string> DataOption() =>
        new("--data") { Description = "The venue's folder", HelpName = "DIR", DefaultValueFactory = _ => "venue-data" };

    /// <summary>Brings a folder's views up to its journal, and sends and decides nothing.</summary>
    public static async Task Project(DataFolder folder)
    {
        using var logs = LoggerFactory.Create(
            log => log.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));
        using var projector = new Projector(folder.Backend.Journal, folder.Backend.Views, logs.CreateLogger("views"));

        foreach (var (stream, _) in await folder.Backend.Journal.Streams()) projector.Notice(stream);
        await projector.CatchUp();
    }
}
