using System.Text.Json;
using System.Text.RegularExpressions;

namespace Venue.Api;

/// <summary>Puts the framework's complaints about a request into words that name the field and no C# type.</summary>
internal static partial class MalformedRequests
{
    public static ProblemException Describe(BadHttpRequestException exception)
    {
        if (exception.InnerException is JsonException json) return Describe(json);

        return BadParameter().Match(exception.Message) is { Success: true } match
            ? Problems.Malformed(
                $"'{Camel(match.Groups[1].Value)}' in the URL is missing or not valid. /reference shows its form.")
            : Problems.Malformed("Send a JSON object as the body.");
    }

    public static ProblemException Describe(JsonException json)
    {
        var field = json.Path is { Length: > 2 } path ? path[2..] : null;

        if (MissingProperty().Match(json.Message) is { Success: true } missing)
        {
            var name = field is null ? missing.Groups[1].Value : $"{field}.{missing.Groups[1].Value}";
            return Problems.Malformed($"The body needs '{name}'.", name);
        }

        if (json.InnerException is JsonException || field is null)
            return Problems.Malformed(
                $"The body is not a valid JSON object: see line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}.");

        if (UnmappedIn().Match(json.Message) is { Success: true } unknown)
            return UnknownNames.Field(field, unknown.Groups[1].Value, owner: unknown.Groups[2].Value);

        var why = json is UnexpectedValueException ? json.Message : "It is null, or of the wrong type.";

        return Problems.Malformed($"'{field}' is not valid. {why}", field);
    }

    static string Camel(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    [GeneratedRegex("""parameter "\S+ (\w+)" (?:from|was not provided from (?:query|route))""")]
    private static partial Regex BadParameter();

    [GeneratedRegex(@"missing required properties.*?: '?(\w+)")]
    private static partial Regex MissingProperty();

    [GeneratedRegex(@"property '(.*)' could not be mapped .* type '(.+)'", RegexOptions.Singleline)]
    private static partial Regex UnmappedIn();
}
