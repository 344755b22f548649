using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Access;

/// <summary>An operation of the OpenAPI document, with its line of <c>routes.txt</c>.</summary>
sealed record Route(HttpMethod Method, string Path, JsonNode Operation, string[]? Line)
{
    public static readonly string[] MemberRoles =
        ["trader", "senior-trader", "security-administrator", "information", "risk-officer"];
    public static readonly string[] StaffRoles =
        ["operator", "supervision", "membership", "finance", "post-trade", "chief-executive", "chairman"];

    public static Dictionary<string, string[]> Table { get; } = File
        .ReadLines(Checkout.File("tests/Venue.Api.Tests/Access/routes.txt"))
        .Where(line => line is not ("" or ['#', ..]))
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToDictionary(words => $"{words[0]} {words[1]}", words => words[2..]);

    public bool IsPublic => Has("public");

    public bool Reads => Method == HttpMethod.Get;

    public bool IsLive => Path.EndsWith("/stream", StringComparison.Ordinal);

    public KeyValuePair<string, JsonNode?>? Body => Operation["requestBody"]?["content"]!.AsObject().First();

    public IEnumerable<JsonNode> Query =>
        (Operation["parameters"]?.AsArray() ?? []).OfType<JsonNode>().Where(it => it.Text("in") is "query");

    public static List<Route> In(JsonNode document) =>
    [
        .. from path in document["paths"]!.AsObject()
           let name = path.Key.StartsWith("/api/v1", StringComparison.Ordinal) ? path.Key[7..] : $"~{path.Key}"
           from operation in path.Value!.AsObject()
           let method = HttpMethod.Parse(operation.Key)
           select new Route(method, name, operation.Value!, Table.GetValueOrDefault($"{method} {name}")),
    ];

    public bool Has(string word) => Line?.Contains(word) is true;

    /// <param name="role">None for a caller without a key.</param>
    public bool Admits(string? role) => IsPublic || (role is not null && (Has(role)
        || (Has("members") && MemberRoles.Contains(role))
        || (Has("traders") && role is "trader" or "senior-trader")
        || (Has("staff") && StaffRoles.Contains(role))));

    public override string ToString() => $"{Method} {Path}";
}
