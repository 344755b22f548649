using System.IO.Compression;
using Venue.Api.Tests.Cli;
using Venue.Api.Tests.Faults;
using Venue.Engine.Billing;
using Venue.Engine.Depository;

namespace Venue.Api.Tests.Stored;

/// <summary>Folders that 0.5.0 itself stored. They are never made again.</summary>
public sealed class ReleasedFolderTests
{
    [Fact]
    public async Task Its_demo_opens_whole_and_trades_on()
    {
        using var folder = new TempFolder();
        ZipFile.ExtractToDirectory(Checkout.File("tests/Venue.Api.Tests/Stored/0.5.0/demo.zip"), folder.Path);
        Assert.StartsWith("Sound: 9,858 entries", (await Run.Venue("verify", "--data", folder.Path)).Output);

        await using var venue = await Start(copyOf: folder.Path);
        var lists = await venue.Public.Get("/price-lists");
        Assert.Equal((10, "-"), (lists.Items.Length, lists.Text("incomplete")));
        Assert.Contains("777 filled", (await venue.Alfa.Get("/orders?order=descending")).Each("quantity status"));

        (await venue.Alfa.Order("buy", 10, 2.40m)).Succeeded();
        await venue.MoveTo("2026-12-24T10:00");
        Assert.Contains("77 settled", (await venue.Alfa.Get("/settlements?order=descending")).Each("quantity status"));
        Assert.Equal("", string.Concat((await venue.Operator.Get("/operations/parked")).Each("part message")));
        Assert.StartsWith("Sound", (await Run.Venue("verify", "--data", venue.Folder)).Output);
    }

    /// <summary>The depository had taken 1,000 of the auction's 1,100 trades, the last of them first in its entry.</summary>
    [Fact]
    public async Task Deliveries_that_it_left_half_done_take_effect_once()
    {
        await using var venue = new RealVenue();
        Assert.StartsWith("Sound: 3,362 entries", (await venue.Verify()).Output);

        await venue.StartAt("2026-12-28T09:40");
        await venue.StartAt("2026-12-28T09:41");

        long[] trades = [.. Enumerable.Range(1, 1101).Select(number => (long)number)];
        Assert.Equal(trades, (await Commands<InstructTrade>(venue, CentralDepository.Stream)).Select(it => it.Number));
        Assert.Equal(trades, (await Commands<ChargeTrade>(venue, FeeLedger.Stream)).Select(it => it.Number));
        Assert.Equal(["1000 11000"], (await venue.Bravo.Get("/accounts/BRVMT-OWN/holdings")).Each("quantity bought"));
        Assert.Equal("", string.Concat((await venue.Operator.Get("/operations/parked")).Each("part message")));
        Assert.StartsWith("Sound", (await venue.Verify()).Output);
    }

    /// <summary>Ten trades of 10¹⁵ shares are pending, and a split of 1,000 for 1 has its record date on 30 December.</summary>
    [Fact]
    public async Task A_split_that_stopped_its_depository_is_set_aside_and_can_be_cancelled()
    {
        await using var venue = new RealVenue("split");
        await venue.StartAt("2027-01-04T10:00");

        var parked = Assert.Single((await venue.Operator.Get("/operations/parked")).Items);
        var split = (await venue.Operator.Get("/corporate-actions")).Each("id").Single();
        Assert.Equal($"deadline depository CorporateSteps: {split}", parked.Text("kind target part"));
        Assert.Contains("OverflowException", parked.Text("message"));
        Assert.Equal("degraded", (await venue.Public.Get("~/health")).Text("status"));
        Assert.Contains("parked", (await venue.Operator.Get("/work")).Each("id"));
        Assert.Contains(split, (await venue.Verify()).Error);

        var cash = new { reference = "BANK-2", amount = 10, currency = "EUR" };
        (await venue.Operator.Post("/depository/participants/BRVMT/funding", cash)).Succeeded();
        (await venue.Operator.Post($"/operations/parked/{parked.Text("id")}/retry")).Refused(500, "internal-error");
        (await venue.Operator.Post($"/operations/parked/{parked.Text("id")}/dismiss", new { reason = "No" }))
            .Refused(409, "cannot-dismiss");

        (await venue.Operator.Post($"/corporate-actions/{split}/cancel")).Succeeded();
        await venue.RunFor(minutes: 1);

        Assert.Equal("ready", (await venue.Public.Get("~/health")).Text("status"));
        Assert.Equal("halted", await venue.Phase());
        Assert.StartsWith("Sound", (await venue.Verify()).Output);
    }

    /// <summary>One cleared trade of 10¹⁵ at 10,000,000,000, in a share that was worth 7.</summary>
    [Fact]
    public async Task A_trade_that_stopped_its_margin_runs_is_margined()
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:00", "margin");

        Assert.Equal("", string.Concat((await venue.Operator.Get("/operations/parked")).Each("part message")));
        Assert.Equal(["ALFMT", "BRVMT"], (await venue.Operator.Get("/clearing/margins")).Each("member").Distinct().Order());
        Assert.StartsWith("Sound", (await venue.Verify()).Output);
    }

    static Task<List<T>> Commands<T>(RealVenue venue, StreamId stream) => venue.Exchange.Backend.Journal.Entries(stream, 0)
        .SelectMany(entries => entries.Select(entry => entry.Command).OfType<T>()).ToListAsync().AsTask();
}
