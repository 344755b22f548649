namespace Venue.Azure.Tests;

public sealed class ServeTests(Emulators emulators)
{
    [Fact]
    public async Task Venue_serve_trades_on_these_back_ends_and_stops_cleanly()
    {
        using var serve = Serve(Emulators.Variables(await emulators.NewVenue()));
        var staff = await Staff.From(await serve.Printed(@"serving at (\S+)"), await serve.Printed(@"(vk_\w+)"));
        var share = Market.Share();

        await staff.List(share);
        await staff.Alfa.Order("sell", 10, 100, $"{share}");
        var order = await staff.Bravo.Order("buy", 10, 100, $"{share}");

        Assert.Equal("filled", order.Text("status"));
        Assert.Equal(["sell 10"], (await staff.Alfa.Get("/trades")).Each("side quantity"));
        await serve.Signal("TERM");
        Assert.True(await serve.Exit() == 0, serve.Output);
    }

    [Theory]
    [InlineData("Cosmos", "", "an https address or a connection string")]
    [InlineData("Tables", "AccountName=only", "not a valid address or connection string")]
    [InlineData("Slots", "0", "from 1 to 1000")]
    [InlineData("Slots", "many", "Azure:Slots")]
    [InlineData("ServiceBus", "Endpoint=sb://127.0.0.1:1;SharedAccessKeyName=a;SharedAccessKey=b", "on an emulator")]
    public async Task A_setting_that_cannot_be_used_is_named(string name, string value, string message)
    {
        using var serve =
            Serve(new(Emulators.Variables(await emulators.NewVenue())) { [$"VENUE_Azure__{name}"] = value });

        Assert.Equal(2, await serve.Exit());
        Assert.Contains(message, serve.Output);
    }

    static Child Serve(Dictionary<string, string> variables) =>
        new("dotnet", [Child.Built("Venue.Cli", "venue"), "serve", "--port", "0"], variables);
}
