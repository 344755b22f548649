using System.CommandLine;
using Venue.Embedded;

namespace Venue.Cli;

internal sealed class RebuildCommand : ISubcommand
{
    readonly Option<string> data = StoredVenue.DataOption();

    public Command Define(Terminal terminal)
    {
        var command = new Command(
            "rebuild",
            "Make a stopped venue's views again from its journal.\n\nExample:\n  venue rebuild --data /var/lib/venue")
        {
            data,
        };

        command.SetAction((parsed, _) => Run(parsed.GetRequiredValue(data), terminal));
        return command;
    }

    static async Task Run(string path, Terminal terminal)
    {
        FolderCopies.RequireVenue(path);

        using var folder = DataFolder.Open(path, freshViews: true);
        await StoredVenue.Project(folder);
        await folder.Views.Save();
        await terminal.Error.WriteLineAsync($"The views in {path} are rebuilt.");
    }
}
