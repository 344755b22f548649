using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Venue.Embedded;

namespace Venue.Cli;

/// <summary>What the commands that work on a data folder share.</summary>
internal static class StoredVenue
{
    public static Option<string> DataOption() =>
        new("--data") { Description = "The venue's folder", HelpName = "DIR", DefaultValueFactory = _ => "venue-data" };

    /// <summary>Brings a folder's views up to its journal, and sends and decides nothing.</summary>
    public static async Task<IViewStore> Project(DataFolder folder, bool quietly = false)
    {
        using var logs = LoggerFactory.Create(
            log => log.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));
        var (log, options) = (quietly ? NullLogger.Instance : logs.CreateLogger("views"), new RuntimeOptions());
        using var editions = new Editions(folder.Backend, SystemClock.Instance, options);
        using var projector = new Projector(folder.Backend, editions, log, options);

        await editions.Build(projector, CancellationToken.None);
        await projector.CatchUpWithJournal();

        return projector.Store;
    }
}
