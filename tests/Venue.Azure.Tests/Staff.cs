namespace Venue.Azure.Tests;

/// <summary>The first people of an empty venue, set up through its API.</summary>
sealed record Staff(Client Operator, Client Alfa, Client Bravo)
{
    public static async Task<Staff> From(string url, string credential)
    {
        var admin = await Keyed(url, credential);

        return new Staff(admin, await Trader(admin, "ALFMT"), await Trader(admin, "BRVMT"));
    }

    public async Task List(Isin isin, decimal? dynamicRange = null) => (await Operator.Post(
        "/instruments",
        new { isin = $"{isin}", symbol = "S", name = "Share", tick = 0.01m, referencePrice = 100, dynamicRange }))
        .Succeeded();

    static async Task<Client> Keyed(string url, string credential) =>
        new(url, (await new Client(url, credential).Post("/keys", new { name = "first" })).Succeeded().Text("key"));

    static async Task<Client> Trader(Client admin, string member)
    {
        var id = $"{member}TRD001";
        (await admin.Post("/members", new { id = member, name = member })).Succeeded();
        (await admin.Post("/users", new { id, name = id, member, roles = new[] { "trader" } })).Succeeded();

        return await Keyed(admin.Url, (await admin.Post($"/users/{id}/credential")).Succeeded().Text("key"));
    }
}
