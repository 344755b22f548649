using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Access;

/// <summary>What a venue holds, as its staff see it: real ids for each route, and real values for each field.</summary>
sealed class Business(Client staff)
{
    const int MostForOneRoute = 3;

    /// <summary>Where the ids are that a path has no list of.</summary>
    static readonly Dictionary<string, string> ListedElsewhere = new()
    {
        ["/audit/books"] = "/instruments",
        ["/market-makers"] = "/instruments",
        ["/repo/members"] = "/members",
        ["/triparty/flags"] = "/members",
        ["/triparty/statistics"] = "/price-lists",
        [$"/instruments/{Share}/orders"] = $"/orders?isin={Share}",
    };

    readonly Dictionary<string, JsonNode[]> lists = [];

    /// <summary>By the name of their field.</summary>
    public Dictionary<string, List<JsonNode>> Values { get; } = [];

    /// <summary>Some paths that a route's template stands for. None if the venue has nothing of that kind.</summary>
    public async Task<List<string>> Paths(string template)
    {
        if (template.IndexOf('{') is not (> 0 and var start)) return [template];

        var (list, end) = (template[..(start - 1)], template.IndexOf('}'));
        var paths = new List<string>();
        foreach (var id in await Ids(list, template[(start + 1)..end]))
            paths.AddRange(await Paths($"{list}/{Uri.EscapeDataString(id)}{template[(end + 1)..]}"));

        return [.. paths.Take(MostForOneRoute)];
    }

    public async Task<JsonNode[]> List(string path)
    {
        if (lists.TryGetValue(path, out var known)) return known;

        var answer = await staff.Get($"{path}{(path.Contains('?') ? '&' : '?')}order=descending&limit=50");
        var isJson = answer is { Status: 200, Response.Content.Headers.ContentType.MediaType: "application/json" };
        JsonNode[] items = isJson && answer.Json is JsonObject page && page["items"] is JsonArray ? answer.Items : [];
        foreach (var item in items) Harvest(item);

        return lists[path] = items;
    }

    async Task<IEnumerable<string>> Ids(string list, string name)
    {
        if (name is "member" or "against") return ["ALFMT", "DELMT", "GOLMT"];
        if (name is "isin" && list is "/instruments" or "/market-makers" or "/registers") return [Share];
        if (list is "/triparty/quotes") list = (await Paths("/triparty/bids/{id}/quotes")).FirstOrDefault(list);

        var items = await List(ListedElsewhere.GetValueOrDefault(list, list));
        var ids = items.Select(item => (item[name] ?? item["id"])?.ToString()).OfType<string>()
            .Where(id => !id.StartsWith(BusyVenue.Newcomer, StringComparison.Ordinal))
            .ToList();

        return ids.Count == 0 ? [] : new[] { ids[0], ids[ids.Count / 2], ids[^1] }.Distinct();
    }

    void Harvest(JsonNode? node)
    {
        foreach (var item in node as JsonArray ?? []) Harvest(item);

        foreach (var (name, value) in node as JsonObject ?? [])
        {
            if (value is not JsonValue) Harvest(value);
            else if (!Values.TryAdd(name, [value])) Values[name].Add(value);
        }
    }
}
