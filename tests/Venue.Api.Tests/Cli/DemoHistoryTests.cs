namespace Venue.Api.Tests.Cli;

/// <summary>The demo's history runs every area together, so it is also the test of their wiring.</summary>
public class DemoHistoryTests
{
    static readonly string[] Registers =
    [
        "applications", "members", "notices", "listings", "complaints", "repo/trades", "repo/rfqs", "loans", "accounts",
        "corporate-actions", "clearing/margins", "clearing/buy-ins", "settlements", "invoices", "triparty/contracts",
    ];

    [Fact]
    public async Task It_fills_every_register_parks_nothing_and_rebuilds_to_the_same_views()
    {
        await using var venue = await TestVenue.Start(options => options with { Paused = false });

        foreach (var register in Registers)
            Assert.True((await venue.Operator.Get($"/{register}?limit=1")).Items.Length == 1, $"/{register} is empty.");

        Assert.Equal(
            "", string.Join('\n', (await venue.Operator.Get("/operations/parked")).Each("source target message")));
        Assert.Contains("GOLMT executed", (await venue.Operator.Get("/clearing/buy-ins")).Each("member stage"));

        var verified = await Run.Venue("verify", "--data", venue.Folder);
        Assert.True(verified.ExitCode == 0, verified.Error);
    }
}
