using System.CommandLine;
using Venue.Embedded;

namespace Venue.Cli;

internal sealed class BackupCommand : ISubcommand
{
    readonly Option<string> data = StoredVenue.DataOption();
    readonly Argument<string> target = new("TARGET") { Description = "A new folder for the copy" };

    public Command Define(Terminal terminal)
    {
        var command = new Command(
            "backup",
            "Copy a venue, which may be trading. To restore it, serve the copy."
            + "\n\nExample:\n  venue backup --data /var/lib/venue /backups/monday")
        {
            data, target,
        };

        command.SetAction(parsed =>
        {
            FolderCopies.Copy(parsed.GetRequiredValue(data), parsed.GetRequiredValue(target), withViews: true);
            terminal.Error.WriteLine($"The backup is in {parsed.GetValue(target)}.");
        });
        return command;
    }
}
