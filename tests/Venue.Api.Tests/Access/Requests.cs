using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Access;

/// <summary>Makes requests from the OpenAPI document's schemas.</summary>
/// <param name="oddness">How often a value is one at the edge of its type.</param>
sealed class Requests(JsonNode document, Business business, Random random, double oddness)
{
    const int Deepest = 5;

    static readonly string[] MemberFields =
        ["member", "buyer", "seller", "counterparty", "dealer", "sponsor", "participant", "lender", "borrower"];

    public string Query(Route route) => "?" + string.Join('&',
        from parameter in route.Query
        where parameter["required"] is not null || random.NextDouble() < oddness
        let name = parameter.Text("name")
        select $"{name}={Uri.EscapeDataString($"{Value(parameter["schema"]!, name, 0)}")}");

    public JsonNode? Body(Route route) =>
        route.Body is { Key: "application/json", Value: { } json } ? Value(json["schema"]!, "", 0) : null;

    T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    JsonNode? Value(JsonNode schema, string name, int depth)
    {
        if (schema["$ref"] is { } link)
            return Value(document["components"]!["schemas"]![$"{link}".Split('/')[^1]]!, name, depth);
        if ((schema["oneOf"] ?? schema["anyOf"]) is JsonArray choices)
            return Value(choices.First(choice => choice.Text("type") is not "null")!, name, depth);
        if (schema["enum"] is JsonArray words) return Any([.. words.OfType<JsonNode>()]).DeepClone();
        if (schema["properties"] is JsonObject fields) return Fields(fields, schema["required"] as JsonArray, depth);

        var (type, isOdd) = ($"{schema["type"]}", random.NextDouble() < oddness);
        if (type.Contains("array", StringComparison.Ordinal))
        {
            var count = depth >= Deepest ? 0 : isOdd ? Any(0, 2, 5) : 1;
            return new JsonArray(
                [.. Enumerable.Range(0, count).Select(_ => Value(schema["items"]!, name.TrimEnd('s'), depth + 1))]);
        }

        if (type.Contains("object", StringComparison.Ordinal)) return new JsonObject();
        if (type.Contains("boolean", StringComparison.Ordinal)) return Any(true, false);
        if (type.Contains("string", StringComparison.Ordinal))
            return isOdd ? OddText($"{schema["format"]}") : UsualText($"{schema["format"]}", name);

        return isOdd
            ? Any(0, -1, int.MaxValue, int.MinValue, long.MaxValue, long.MinValue)
            : Any(1L, 2, 100, 25_000_000);
    }

    JsonObject Fields(JsonObject fields, JsonArray? required, int depth) => new(
        from field in fields
        where required?.Any(name => $"{name}" == field.Key) is true || random.NextDouble() < 0.2 + oddness
        select KeyValuePair.Create(field.Key, Value(field.Value!, field.Key, depth + 1)));

    string UsualText(string format, string name) => format switch
    {
        "date" => Any("2026-12-18", "2026-12-21", "2026-12-22", "2026-12-29", "2027-01-22"),
        "date-time" => Any("2026-12-21T09:00:00", "2026-12-21T15:00:00", "2026-12-28T10:00:00"),
        "time" => Any("10:30:00", "12:00:00"),
        "decimal" => Any("1", "2.5", "100", "50000000"),
        _ when MemberFields.Contains(name) => Any("ALFMT", "BRVMT", "DELMT", "GOLMT"),
        _ when business.Values.TryGetValue(name, out var seen) => $"{Any([.. seen])}",
        _ => "Text",
    };

    string OddText(string format) => format switch
    {
        "date" => Any("0001-01-01", "1900-01-01", "2999-12-31", "9999-12-31"),
        "date-time" => Any("1971-01-02T00:00:00Z", "2999-12-31T00:00:00Z"),
        "time" => Any("00:00:00", "23:59:59"),
        "decimal" => Any("0", "-1", $"{decimal.MaxValue}", $"{decimal.MinValue}", "1e-28", "999999999999", "1e15"),
        _ => Any("", " ", new string('x', 5000), "<b>=1+1", "a/b", "\0", "Ġ😀"),
    };
}
