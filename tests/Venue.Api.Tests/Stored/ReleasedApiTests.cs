using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Stored;

/// <summary>A program that was written against 0.5.0's OpenAPI document keeps working.</summary>
public sealed class ReleasedApiTests
{
    [Fact]
    public void Every_operation_parameter_field_and_word_of_the_release_still_exists()
    {
        var (then, now) = (Names(Released()), Names(Current()));

        Assert.True(then.Count > 10_000);
        Assert.Equal([], then.Keys.Except(now.Keys));
    }

    [Fact]
    public void No_request_needs_more_than_it_did()
    {
        var (then, now) = (Names(Released()), Names(Current()));
        bool WasThere(string name) => then.ContainsKey(name[..name.LastIndexOf(' ')]);

        Assert.Equal([], now.Where(it => it.Value && WasThere(it.Key) && !then.GetValueOrDefault(it.Key)).Select(it => it.Key));
    }

    static JsonNode Current() => JsonNode.Parse(File.ReadAllText(Checkout.File("docs/openapi.json")))!;

    static JsonNode Released()
    {
        using var zip = ZipFile.OpenRead(Checkout.File("tests/Venue.Api.Tests/Stored/0.5.0/openapi.zip"));

        return JsonNode.Parse(zip.Entries.Single().Open())!;
    }

    /// <summary>Each name by its way from an operation, and whether a request must have it. Schemas' own names are free.</summary>
    static Dictionary<string, bool> Names(JsonNode document)
    {
        var names = new Dictionary<string, bool>();

        void Walk(JsonNode? schema, string path, bool isRequest, string[] within)
        {
            if (schema is not JsonObject) return;
            if ($"{schema["$ref"]}".Split('/')[^1] is { Length: > 0 } type)
            {
                if (!within.Contains(type)) Walk(document["components"]!["schemas"]![type], path, isRequest, [.. within, type]);
                return;
            }

            foreach (var word in Items(schema["enum"])) names[$"{path} ={word}"] = false;
            foreach (var (field, inner) in Fields(schema["properties"]))
            {
                names[$"{path} {field}"] = isRequest && Items(schema["required"]).Any(it => $"{it}" == field);
                Walk(inner, $"{path} {field}", isRequest, within);
            }

            JsonNode?[] parts =
                [schema["items"], schema["additionalProperties"], .. Items(schema["oneOf"]), .. Items(schema["anyOf"]), .. Items(schema["allOf"])];
            foreach (var part in parts) Walk(part, path, isRequest, within);
        }

        void WalkContent(JsonNode? message, string path, bool isRequest)
        {
            foreach (var (type, content) in Fields(message?["content"]))
            {
                names[$"{path} {type}"] = false;
                Walk(content!["schema"], $"{path} {type}", isRequest, []);
            }
        }

        foreach (var (route, methods) in Fields(document["paths"]))
        {
            foreach (var (method, operation) in Fields(methods))
            {
                var path = $"{method}:{route}";
                names[path] = false;
                foreach (var parameter in Items(operation!["parameters"]))
                {
                    var name = $"{path} {parameter!["in"]}:{parameter["name"]}";
                    names[name] = parameter["required"]?.GetValue<bool>() is true;
                    Walk(parameter["schema"], name, isRequest: true, []);
                }

                WalkContent(operation["requestBody"], $"{path} body", isRequest: true);
                foreach (var (status, answer) in Fields(operation["responses"]))
                    WalkContent(answer, $"{path} {status}", isRequest: false);
            }
        }

        return names;
    }

    static JsonArray Items(JsonNode? list) => list?.AsArray() ?? [];

    static JsonObject Fields(JsonNode? fields) => fields?.AsObject() ?? [];
}
