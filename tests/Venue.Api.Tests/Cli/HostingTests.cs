using System.Text.RegularExpressions;

namespace Venue.Api.Tests.Cli;

public sealed partial class HostingTests
{
    [Fact]
    public async Task Serve_gives_one_credential_and_has_no_sandbox()
    {
        using var temp = new TempFolder();
        var key = "";

        var first = await Run.Serving(temp.Path, async (url, output) =>
        {
            key = (await new Client(url, Credential().Match(output).Value).Post("/keys", new { name = "first" }))
                .Succeeded()
                .Text("key");
            Assert.Contains("in use by another venue process", (await Run.Venue("serve", "--data", temp.Path)).Error);
        });
        var second = await Run.Serving(temp.Path, async (url, _) =>
        {
            Assert.Empty((await new Client(url, key).Get("/members")).Items);
            (await new Client(url, key).Post("/sandbox/clock", new { to = "2030-01-01T10:00" }))
                .Refused(404, "unknown-route");
        });

        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.DoesNotMatch(Credential(), second.Output);
        Assert.Contains("holds a real venue", (await Run.Venue("demo", "--data", temp.Path)).Error);
    }

    [Fact]
    public async Task A_demo_carries_on_where_it_stopped()
    {
        await using var venue = await Start();
        await venue.MoveTo("15:26");
        await venue.Alfa.Order("sell", 10, 2.50m);
        await venue.Bravo.Order("buy", 10, 2.50m);

        await venue.Restart();

        Assert.Equal("2026-12-21T15:26:00+01:00", (await venue.Public.Get("/clock")).Text("time"));
        Assert.Equal(
            "2.50 10 0",
            (await venue.Public.Get($"/instruments/{Share}/book")).Json["indicative"].Text("price volume surplus"));
        (await venue.Operator.Post("/sandbox/clock", new { to = "2026-12-21T15:00" }))
            .Refused(422, "clock-runs-forward");
    }

    [GeneratedRegex("vk_[0-9a-f]+")]
    private static partial Regex Credential();
}
