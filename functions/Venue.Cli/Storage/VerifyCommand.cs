using System.CommandLine;
using Venue.Embedded;
using Venue.Runtime.Operations;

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
            var (streams, entries, stuck) = await Replay(fresh.Backend.Journal);
            var views = await StoredVenue.Project(fresh, quietly: true);

            using var stored = DataFolder.Open(asStored);
            if (await DifferencesFrom(fresh, stored) is [_, ..] different)
            {
                throw new DataFolderException(
                    $"The journal is sound, but {different.Count:N0} views differ from it, such as "
                    + $"{string.Join(", ", different.Take(MostNamed))}. Stop the venue and run: venue rebuild");
            }

            if ((string[])[.. stuck, .. await ParkedIn(views)] is [_, ..] faults)
            {
                throw new DataFolderException(
                    "The journal is sound, but the venue is going on without these. See GET /operations/parked."
                    + string.Concat(faults.Take(MostNamed).Select(fault => $"\n  {fault}"))
                    + (faults.Length > MostNamed ? "\n  and more" : ""));
            }

            await terminal.Output.WriteLineAsync(
                $"Sound: {entries:N0} entries in {streams:N0} streams, and their views.");
        }
        catch (UnavailableException exception)
        {
            throw new DataFolderException(
                exception is { IsBug: false, InnerException: { } cause } ? cause.Message : exception.Message);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>A deadline that fell due while other streams went on is tried too, in memory.</summary>
    static async Task<(int Streams, long Entries, List<string> Stuck)> Replay(IJournal journal)
    {
        var (streams, latest, stuck) = (await journal.Streams(), await journal.LatestTime(), new List<string>());
        foreach (var (id, _) in streams)
        {
            var stream = new LoadedStream(id, StreamKind.Of(id).NewState());
            await stream.CatchUp(journal);
            try
            {
                stream.Advance(latest!.Value, [], new Dictionary<long, StepSetAside>());
            }
            catch (StepException failed)
            {
                stuck.Add(Describe(ParkedKind.Deadline, failed.News.Name, new(id, failed.After), failed.News.Cause.Message));
            }
        }

        return (streams.Count, streams.Sum(stream => stream.Position), stuck);
    }

    static async Task<List<string>> DifferencesFrom(DataFolder fresh, DataFolder stored)
    {
        var edition = (await Manifest.Read(stored.Views))?.Current ?? 0;
        if (await JournalMarks.Compare(Edition.Of(stored.Views, edition), stored.Backend.Journal) is not ViewsAre.Its)
            return ["all of them, which come from another journal"];

        await StoredVenue.Project(stored, quietly: true);
        return await stored.Views.DifferencesFrom(fresh.Views);
    }

    static async Task<List<string>> ParkedIn(IViewStore views)
    {
        var found = new List<ViewDocument>();
        foreach (var list in Parked.All) found.AddRange(await views.Page(list.Name, Parked.Waiting));

        return [.. found.Select(it => it.As<ParkedDelivery>())
            .Select(it => Describe(it.Kind, it.Part, new(it.Target, it.Position), it.Message))];
    }

    static string Describe(ParkedKind kind, string? part, StreamPosition at, string cause) =>
        $"{kind.Word()} {part}, in {at.Stream} at {at.Position}: {cause}";
}
