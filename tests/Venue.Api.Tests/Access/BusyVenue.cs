using System.Text.Json.Nodes;
using Venue.Engine.Membership;

namespace Venue.Api.Tests.Access;

/// <summary>The demo with its history, stopped, and a new member of every market that has done no business.</summary>
public sealed class BusyVenue(DemoHistory history) : IAsyncLifetime
{
    internal const string Newcomer = "ZULMT";

    internal TestVenue Venue { get; private set; } = null!;

    /// <summary>Between them they have every role. An administrator may not trade.</summary>
    internal Client[] Outsiders { get; private set; } = [];

    internal JsonNode Document { get; private set; } = null!;

    internal List<Route> Routes { get; private set; } = [];

    internal Business Business { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Venue = await history.Open();

        var joining = new RegisterMember(new(Newcomer), "Zulu")
        {
            Lei = Lei.WithCheckDigits("SAMPLE00000000ZULM"),
            Markets = Enum.GetValues<Market>(),
            Terms = new(Enum.GetValues<Provider>(), [new("clearstream")], []),
        };
        Assert.Null((await Venue.Exchange.Send(MemberRegister.Stream, joining)).Refusal);

        Outsiders =
        [
            await Venue.NewUser("ZULMTTRD001", Newcomer, "trader", "senior-trader", "information"),
            await Venue.NewUser("ZULMTADM001", Newcomer, "security-administrator", "issuer"),
        ];
        Document = (await Venue.Public.Get("~/openapi/v1.json")).Json;
        Routes = [.. Route.In(Document).Where(route => !route.Path.StartsWith("/sandbox", StringComparison.Ordinal))];
        Business = new Business(Venue.Operator);
        await Venue.Exchange.Settle();

        var lists = Routes.Where(route => route is { Reads: true, IsLive: false } && !route.Path.Contains('{'));
        foreach (var route in lists) await Business.List(route.Path);
    }

    public ValueTask DisposeAsync() => Venue.DisposeAsync();
}
