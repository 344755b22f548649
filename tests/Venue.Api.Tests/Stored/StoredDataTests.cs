using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Venue.Api.Tests.Cli;

namespace Venue.Api.Tests.Stored;

/// <summary>
/// What format 1 wrote must open for ever. So the folder here is never made again, and specimens are only added.
/// </summary>
public sealed class StoredDataTests : IDisposable
{
    static readonly string SpecimenFile = Specimens.File;

    readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_folder_of_format_1_opens_whole_and_trades_on()
    {
        Unpack();
        Assert.StartsWith("Sound: 9,489 entries", (await Run.Venue("verify", "--data", folder.Path)).Output);

        await using var venue = await Start(copyOf: folder.Path);
        Assert.Equal(10, (await venue.Public.Get("/price-lists")).Items.Length);
        Assert.Contains("777 filled", (await venue.Alfa.Get("/orders?order=descending")).Each("quantity status"));

        (await venue.Alfa.Order("buy", 10, 2.30m)).Succeeded();
        await venue.MoveTo("2026-12-24T10:00");
        Assert.Contains("777 settled", (await venue.Alfa.Get("/settlements?limit=1000")).Each("quantity status"));
        Assert.Empty((await venue.Operator.Get("/operations/parked")).Items);
    }

    [Fact]
    public async Task A_folder_of_a_later_format_is_refused()
    {
        Unpack();
        SqliteFile.Change(folder.Path, "journal.db", "PRAGMA user_version = 2");

        var run = await Run.Venue("demo", "--data", folder.Path, "--port", "0");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("has format 2", run.Error);
    }

    /// <summary><c>VENUE_ADD_SPECIMENS=1</c> adds those of new kinds, and of kinds that have gained a field.</summary>
    [Fact]
    public void Every_kind_of_command_and_event_has_a_specimen_that_reads_back_with_every_field()
    {
        var kinds = Parts.Types<IEvent>().Concat(Parts.Types<ICommand>()).ToDictionary(Specimens.NameOf);

        if (Environment.GetEnvironmentVariable("VENUE_ADD_SPECIMENS") is "1")
            File.AppendAllLines(SpecimenFile, [.. Specimens.Missing(kinds.Values)]);

        var missing = string.Join(", ", Specimens.Missing(kinds.Values).Select(Specimens.NameIn).Distinct());
        Assert.True(missing is "", $"Run this once with VENUE_ADD_SPECIMENS=1, for {missing}.");

        Assert.All(File.ReadLines(SpecimenFile), line =>
        {
            var role = kinds[Specimens.NameIn(line)].IsAssignableTo(typeof(IEvent))
                ? typeof(IEvent)
                : typeof(ICommand);
            var read = JsonSerializer.Deserialize(line, role, StoredJson.Options);
            var now = JsonSerializer.SerializeToNode(read, role, StoredJson.Options);

            Assert.True(Specimens.Holds(now, JsonNode.Parse(line)));
        });
    }

    /// <summary>The demo's ten days, and then Alfa's purchase of 777 shares, at 10:00 on 21 December 2026.</summary>
    void Unpack() =>
        ZipFile.ExtractToDirectory(Checkout.File("tests/Venue.Api.Tests/Stored/format-1.zip"), folder.Path);
}
