using Venue.Api.Tests.Cli;

namespace Venue.Api.Tests.Faults;

public sealed class RestoreTests
{
    [Fact]
    public async Task A_backup_comes_back_halted_and_reuses_no_id_however_often_it_is_restored()
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:00");
        await venue.RunFor(minutes: 3);
        foreach (var copy in new[] { "first", "second" }) await Run.Venue("backup", "--data", venue.Folder, venue[copy]);

        var issued = await DoBusiness(venue);
        foreach (var (copy, time) in new[] { ("first", "2026-12-29T11:00"), ("second", "2026-12-29T12:00") })
        {
            await venue.StartAt(time, venue[copy]);
            (await venue.Alfa.Order("sell", 5, 2.50m)).Refused(409, "instrument-halted");

            var gap = (await venue.Operator.Get("/operations/interruptions")).Items.Single(it => it.Text("kind") is "restore");
            Assert.Equal(Times.At(time).ToDateTimeOffset(), DateTimeOffset.Parse(gap.Text("until"), null));

            Assert.Equal("1", (await venue.Operator.Post("/market/resume", new { reason = "Reconciled" })).Text("books"));
            await venue.RunFor(minutes: 3);
            issued.AddRange(await DoBusiness(venue));
            Assert.StartsWith("Sound", (await Run.Venue("verify", "--data", venue[copy])).Output);
        }

        Assert.Equal(12, issued.Distinct().Count());

        await venue.StartAt("2026-12-29T12:30", venue["second"]);
        Assert.Equal("volatility-auction", await venue.Phase());
    }

    [Fact]
    public async Task An_older_journal_beside_newer_views_is_a_restore_and_shows_only_its_own_trades()
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:00");
        await venue.RunFor(minutes: 3);
        await venue.Stop();
        File.Copy(venue["data/journal.db"], venue["older"]);

        await venue.StartAt("2026-12-29T10:03");
        await venue.Trade(5, 2.50m);
        await venue.Stop();
        File.Copy(venue["older"], venue["data/journal.db"], overwrite: true);

        await venue.StartAt("2026-12-29T10:04");
        (await venue.Operator.Post("/market/resume", new { reason = "Reconciled" })).Succeeded();
        await venue.RunFor(minutes: 3);
        await venue.Trade(6, 2.50m);

        Assert.Equal(["6", "10"], (await venue.Bravo.Get("/trades?order=descending&limit=2")).Each("quantity"));
        Assert.StartsWith("Sound", (await venue.Verify()).Output);
    }

    [Fact]
    public async Task Another_venues_views_are_rebuilt()
    {
        await using var other = await RealVenue.Started("2026-12-29T10:00", "margin");
        await using var venue = await RealVenue.Started("2026-12-29T10:00");
        await Task.WhenAll(other.Stop(), venue.Stop());
        File.Copy(other["data/views.db"], venue["data/views.db"], overwrite: true);
        Assert.Contains("another journal", (await venue.Verify()).Error);

        await venue.StartAt("2026-12-29T10:00");

        Assert.Equal(["HBR 11000"], (await venue.Public.Get("/price-lists/2026-12-28")).Each("symbol volume"));
        Assert.Equal("opening-auction", await venue.Phase());
    }

    [Theory]
    [InlineData("views.db")]
    [InlineData("views.db.partial")]
    [InlineData("views.db journal.db.partial")]
    [InlineData("views.db journal.db backup.unfinished")]
    public async Task Half_a_backup_is_refused(string files)
    {
        using var folder = new TempFolder();
        foreach (var file in files.Split(' ')) File.WriteAllText(folder[file], "x");

        foreach (var command in new[] { "serve", "verify" })
        {
            var run = await Run.Venue(command, "--data", folder.Path);
            Assert.Equal((2, true), (run.ExitCode, run.Error.Contains("backup")));
        }

        Assert.Equal(files.Split(' ').Order(), Directory.GetFiles(folder.Path).Select(Path.GetFileName).Order());
    }

    /// <summary>Returns a trade's id, one in a book that is listed now, an invoice's number and a notice's.</summary>
    static async Task<List<string>> DoBusiness(RealVenue venue)
    {
        const string Other = "ZZ0000000024";
        (await venue.Operator.Post("/instruments/import", new StringContent($"isin,symbol,name,reference_price\n{Other},LZZ,Luzzu,7")))
            .Succeeded();
        await venue.Exchange.Settle();
        await venue.Trade(5, 2.50m);
        foreach (var (member, side) in new[] { (venue.Alfa, "sell"), (venue.Bravo, "buy") })
            (await member.Order(side, 1, 7m, Other)).Succeeded();

        await venue.Exchange.Settle();
        (await venue.Operator.Post("/tariff/confirm", new { })).Succeeded();
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        (await venue.Operator.Post("/notices", new { kind = "general", title = "Hello", text = "World" })).Succeeded();

        return
        [
            .. (await venue.Bravo.Get("/trades?order=descending&limit=2")).Each("id"),
            .. (await venue.Bravo.Get("/invoices?order=descending&limit=1")).Each("number"),
            .. (await venue.Public.Get("/notices?order=descending&limit=1")).Each("id"),
        ];
    }
}
