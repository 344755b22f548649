using System.CommandLine;
using System.Globalization;
using Spectre.Console;
using Venue.Api.Files;
using Venue.Api.Listing;

namespace Venue.Cli.Replay;

internal sealed class ReplayCommand : ISubcommand
{
    readonly Argument<string> orders = new("orders") { Description = "A CSV or xlsx file of orders, in time order" };
    readonly Option<string?> instruments = Options.File("--instruments", "The instruments that they name");
    readonly Option<Instant?> until =
        Options.Time("--until", "Stop the clock here [default: the end of the last row's day]");
    readonly Option<string?> rejects = Options.File("--rejects", "Write the refused rows here");
    readonly Option<string?> book = Options.File("--book", "Write the orders that are left here, in priority order");
    readonly Option<string?> prices = Options.File("--prices", "Write each day's price list here");
    readonly Option<long> seed =
        new("--seed") { Description = "For the auctions' random ends", DefaultValueFactory = _ => 1 };
    readonly Option<DateOrder?> dates = Options.Dates();

    public Command Define(Terminal terminal)
    {
        instruments.Required = true;
        var command = new Command(
            "replay",
            "Run a file of orders through the venue's books, and print the trades.\n\n"
            + "Example:\n  venue replay orders.csv --instruments instruments.csv > trades.csv")
        {
            orders, instruments, until, rejects, book, prices, seed, dates,
        };
        command.SetAction(parsed => Run(parsed, terminal));

        return command;
    }

    static void WithProgress(Stream file, Action<Action> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });

        console.Progress().AutoClear(true).Start(progress =>
        {
            var task = progress.AddTask("Replaying", maxValue: file.Length);
            work(() => task.Value = file.Position);
        });
    }

    void Run(ParseResult parsed, Terminal terminal)
    {
        var (ordersPath, instrumentsPath) = (parsed.GetRequiredValue(orders), parsed.GetValue(instruments)!);
        CheckOutputsAreApart(parsed, ordersPath, instrumentsPath);

        using var instrumentsFile = Options.OpenToRead(instrumentsPath);
        using var ordersFile = Options.OpenToRead(ordersPath);
        var (listed, ordered) = (ColumnMap.None, ColumnMap.None);
        var admissions = InstrumentFile.ReadAll(instrumentsFile, instrumentsPath, parsed.GetValue(dates), listed);
        using var rows = new OrderFile(ordersFile, ordersPath, parsed.GetValue(dates), admissions.Count, ordered);

        foreach (var line in new[] { listed.Unused(instrumentsPath), ordered.Unused(ordersPath) }.OfType<string>())
            terminal.Error.WriteLine(line);

        using var rejectsFile = Options.OpenToWrite(parsed.GetValue(rejects));
        using var bookFile = Options.OpenToWrite(parsed.GetValue(book));
        using var pricesFile = Options.OpenToWrite(parsed.GetValue(prices));
        var report = new ReplayReport(terminal.Output, rejectsFile, pricesFile);
        var replay = new Replay(admissions, parsed.GetValue(seed).ToString(CultureInfo.InvariantCulture), report);

        // A bar would be torn apart by trades printed on the same terminal.
        if (terminal.ShowsProgress && Console.IsOutputRedirected)
            WithProgress(ordersFile, tick => replay.Run(rows, parsed.GetValue(until), tick));
        else replay.Run(rows, parsed.GetValue(until), () => { });

        replay.WriteBooks(bookFile);
        terminal.Output.Flush();
        terminal.Error.WriteLine(
            report.Summary(replay.Rows, replay.OrdersLeft, showFirstRefusal: parsed.GetValue(rejects) is null));
    }

    void CheckOutputsAreApart(ParseResult parsed, params string[] inputs)
    {
        var taken = inputs.Where(path => path.Length > 0).Select(Path.GetFullPath).ToHashSet();
        foreach (var option in (Option<string?>[])[rejects, book, prices])
        {
            if (parsed.GetValue(option) is { Length: > 0 } path
                && !path.StartsWith("/dev/", StringComparison.Ordinal)
                && !taken.Add(Path.GetFullPath(path)))
                throw new UsageException(
                    $"{option.Name} would overwrite {path}, which this run also uses. Choose another name.");
        }
    }
}
