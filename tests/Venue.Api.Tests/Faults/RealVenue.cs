using System.IO.Compression;
using System.Net;
using System.Text.Json;
using Venue.Api.Tests.Cli;
using Venue.Cli;
using Venue.Embedded;

namespace Venue.Api.Tests.Faults;

/// <summary>The server of <c>venue serve</c> on a folder that 0.5.0 stored, with a clock that the test moves.</summary>
sealed class RealVenue : IAsyncDisposable
{
    /// <summary>The venue of <c>docs/opening.md</c>, killed on 28 December 2026 as its opening auction was delivered.</summary>
    public const string Killed = "killed";

    readonly TempFolder temp = new();
    readonly Dictionary<string, string> keys;
    DataFolder? folder;
    VenueServer? server;

    public RealVenue(string stored = Killed)
    {
        ZipFile.ExtractToDirectory(Checkout.File($"tests/Venue.Api.Tests/Stored/0.5.0/{stored}.zip"), Folder);
        keys = JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(temp["data/keys.json"]))!;
    }

    public string Folder => temp["data"];

    public SetClock Clock { get; private set; } = null!;

    public Exchange Exchange => server!.Exchange;

    public Client Public => new(server!.Url, null);

    public Client Operator => new(server!.Url, keys["OPERATOR"]);

    public Client Alfa => new(server!.Url, keys["ALFMTTRD001"]);

    public Client Bravo => new(server!.Url, keys["BRVMTTRD001"]);

    public string this[string name] => temp[name];

    public static async Task<RealVenue> Started(string time, string stored = Killed)
    {
        var venue = new RealVenue(stored);
        await venue.StartAt(time);

        return venue;
    }

    /// <summary>Stops it first, if it is running.</summary>
    public async Task StartAt(string time, string? otherFolder = null)
    {
        await Stop();

        Clock = new SetClock(Times.At(time));
        folder = DataFolder.Open(otherFolder ?? Folder);
        server = new VenueServer(folder.Backend, Clock, new IPEndPoint(IPAddress.Loopback, 0));
        await server.Recover();
        await server.Listen();
    }

    /// <summary>Time passes with the venue running, so in steps that are too short to be an outage.</summary>
    public async Task RunFor(int minutes)
    {
        for (var step = 0; step < 6 * minutes; step++)
        {
            Clock.Pass(Duration.FromSeconds(10));
            await Exchange.WakeDue();
        }

        await Exchange.Settle();
    }

    public Task<Run> Verify() => Run.Venue("verify", "--data", Folder);

    public async Task<string> Phase() => (await Public.Get($"/instruments/{Share}/book")).Text("phase");

    public async Task Trade(long quantity, decimal price)
    {
        (await Alfa.Order("sell", quantity, price)).Succeeded();
        Assert.Equal("filled", (await Bravo.Order("buy", quantity, price)).Succeeded().Text("status"));
    }

    public async Task Stop()
    {
        if (server is not null) await server.DisposeAsync();

        folder?.Dispose();
        (server, folder) = (null, null);
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        temp.Dispose();
    }
}
