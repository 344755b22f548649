using Venue.Cli.Demo;

namespace Venue.Api.Tests.Faults;

public sealed class DamageTests
{
    const string BreakLastBatchButOne = $"""
        UPDATE batches SET body = zeroblob(length(body))
        WHERE stream = 'book/{Share}' AND last = (SELECT last - 1 FROM streams WHERE name = 'book/{Share}');
        """;

    const string BreakSnapshots =
        "UPDATE documents SET content = substr(content, 1, 60) WHERE name LIKE 'snapshots/%';";

    [Fact]
    public async Task With_every_snapshot_damaged_and_its_views_gone_it_carries_on_from_the_journal()
    {
        await using var venue = await Start();
        var resting = (await venue.Alfa.Order("sell", 10, 2.50m)).Text("id");

        await venue.Restart(whileStopped: () =>
        {
            Change(venue.Folder, BreakSnapshots);
            foreach (var file in Directory.GetFiles(venue.Folder, "views.db*")) File.Delete(file);
        });

        (await venue.Bravo.Order("buy", 10, 2.50m)).Succeeded();
        Assert.Equal([$"{resting} filled"], (await venue.Alfa.Get("/orders")).Each("id status"));
    }

    [Fact]
    public async Task A_damaged_journal_stops_the_venue_when_it_is_first_read_and_says_where()
    {
        await using var venue = await Start();
        foreach (var price in new[] { 2.50m, 2.52m }) (await venue.Alfa.Order("sell", 10, price)).Succeeded();
        await venue.Restart(whileStopped: () => Change(venue.Folder, BreakSnapshots + BreakLastBatchButOne));

        (await venue.Bravo.Order("buy", 10, 2.50m)).Refused(503, "journal-damaged");

        var stop = await Assert.ThrowsAsync<JournalException>(
            () => venue.Server.RunUntil(CancellationToken.None).WaitAsync(Wait.Longest));
        Assert.Matches($"book/{Share} is damaged at entry [0-9]+: .* backup", stop.Message);
    }

    [Fact]
    public async Task A_folder_of_a_newer_format_or_one_that_is_no_database_is_refused_in_words()
    {
        using var temp = new TempFolder();
        await (await DemoServer.Start(new(temp.Path, Paused: true))).DisposeAsync();

        Change(temp.Path, "PRAGMA user_version = 99");
        var newer = await Cli.Run.Venue("serve", "--data", temp.Path);
        temp.Write("journal.db", new string('x', 8192));
        var ruined = await Cli.Run.Venue("serve", "--data", temp.Path);

        Assert.Equal((2, 2), (newer.ExitCode, ruined.ExitCode));
        Assert.Contains("has format 99. A later version of Venue wrote it", newer.Error);
        Assert.Contains("Restore it from a backup", ruined.Error);
    }

    static void Change(string folder, string statements) => SqliteFile.Change(folder, "journal.db", statements);
}
