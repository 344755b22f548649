using System.Text.Json;

namespace Venue.Api.Tests.Faults;

/// <summary>A paused demo in a process of its own.</summary>
sealed class DemoProcess(Child child, string url, string folder) : IDisposable
{
    readonly Dictionary<string, string> keys =
        JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText($"{folder}/demo-keys.json"))!;

    public Child Child => child;

    /// <summary>Its data folder, as this process reaches it.</summary>
    public string Folder => folder;

    public Client Public => new(url, null);

    public Client Operator => As("OPERATOR");

    public Client Alfa => As("ALFMTTRD001");

    public Client Bravo => As("BRVMTTRD001");

    public static string[] Arguments(string folder) =>
    [
        Child.Built("Venue.Cli", "venue"), "demo", "--paused", "--start", "2026-12-21T10:00", "--port", "0",
        "--data", folder,
    ];

    public static Task<DemoProcess> Start(string folder, Dictionary<string, string>? environment = null) =>
        Watch(new Child("dotnet", Arguments(folder), environment), folder);

    public static async Task<DemoProcess> Watch(Child child, string folder)
    {
        try
        {
            return new DemoProcess(child, await child.Printed(@"running at (http://[0-9.:]+),"), folder);
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }

    public Client As(string user) => new(url, keys[user]);

    /// <summary>Even numbers are Alfa's sales and odd ones Bravo's purchases. Each has its own key.</summary>
    public Task<Answer> Order(int number) => (number % 2 == 0 ? Alfa : Bravo).With("Idempotency-Key", $"{number}").Post(
        $"/instruments/{Share}/orders",
        new
        {
            side = number % 2 == 0 ? "sell" : "buy",
            quantity = 1000,
            price = 2.48m,
            clientOrderId = $"{number}",
            clientId = "C1",
            decisionMaker = "D1",
        });

    /// <summary>Just these orders stand, each once, and every pair was instructed and billed.</summary>
    public async Task AssertHolds(IReadOnlyDictionary<int, string> orders)
    {
        var sides = 2 * Math.Min(orders.Keys.Count(it => it % 2 == 0), orders.Keys.Count(it => it % 2 == 1));
        (await Operator.Post("/sandbox/clock", new { to = "2026-12-21T10:01" })).Succeeded();

        Assert.Equal(
            orders.Select(order => $"{order.Key} {order.Value}").Order(),
            (await All("/orders", "clientOrderId id")).Order());
        Assert.Equal(sides, (await All("/trades", "id")).Count);
        Assert.Equal(sides, (await All("/settlements", "id")).Count);
        Assert.Equal(sides, (await All("/fees", "fee")).Count(fee => fee is "trading"));
        Assert.Empty((await Operator.Get("/operations/parked")).Items);
    }

    public void Dispose() => child.Dispose();

    async Task<List<string>> All(string list, string fields)
    {
        var items = new List<string>();
        for (var next = $"/api/v1{list}?limit=1000"; next is not "-";)
        {
            var page = await Operator.Get($"~{next}");
            items.AddRange(page.Each(fields));
            next = page.Text("next");
        }

        return items;
    }
}
