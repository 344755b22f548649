using System.CommandLine;
using Venue.Embedded;

namespace Venue.Cli;

/// <summary>It works on a copy, so it changes nothing and the venue may be trading.</summary>
internal sealed class VerifyCommand : ISubcommand
{
    const int MostNamed = 5;

    readonly Option<string> data = StoredVenue.DataOption();

    public Command Define(Terminal terminal)
    {
        var command = new Command(
            "verify",
            "Check each stream's chain of hashes, replay its events, and compare the views with rebuilt ones."
            + "\n\nExample:\n  venue verify --data /var/lib/venue")
        {
            data,
        };

        command.SetAction((parsed, _) => Run(parsed.GetRequiredValue(data), terminal));
        return command;
    }

    static async Task Run(string path, Terminal terminal)
    {
        var scratch = Directory.CreateTempSubdirectory("venue-verify-");
        var (asStored, rebuilt) = (Path.Combine(scratch.FullName, "stored"), Path.Combine(scratch.FullName, "rebuilt"));
        try
        {
            FolderCopies.Copy(path, asStored, withViews: true);
            FolderCopies.Copy(asStored, rebuilt, withViews: false);

            using var fresh = DataFolder.Open(rebuilt);
            var (streams, entries) = await Replay(fresh);
            using var stored = DataFolder.Open(asStored);
            await StoredVenue.Project(stored);

            if (await stored.Views.DifferencesFrom(fresh.Views) is [_, ..] different)
            {
                throw new DataFolderException(
                    $"The journal is sound, but {different.Count:N0} views differ from it, such as "
                    + $"{string.Join(", ", different.Take(MostNamed))}. Stop the venue and run: venue rebuild");
            }

            await terminal.Output.WriteLineAsync(
                $"Sound: {entries:N0} entries in {streams:N0} streams, and their views.");
        }
        catch (UnavailableException exception)
        {
            throw new DataFolderException(exception.InnerException?.Message ?? exception.Message);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    static async Task<(int Streams, long Entries)> Replay(DataFolder folder)
    {
        var streams = await folder.Backend.Journal.Streams();

        foreach (var (id, _) in streams)
            await new LoadedStream(id, StreamKind.Of(id).NewState()).CatchUp(folder.Backend.Journal);

        await StoredVenue.Project(folder);
        return (streams.Count, streams.Sum(stream => stream.Position));
    }
}
