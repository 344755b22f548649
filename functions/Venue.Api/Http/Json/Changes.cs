using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http.Metadata;

namespace Venue.Api;

/// <summary>Marks a route whose body needs none of its fields.</summary>
internal sealed record TakesChanges;

/// <summary>
/// The body of a PUT or PATCH that changes settings, read as a merge patch (RFC 7396): what is left out stays, null
/// clears or restores the default, and a list is replaced whole.
/// </summary>
internal sealed class Changes<T>(JsonObject given) : IEndpointParameterMetadataProvider where T : class
{
    static readonly JsonDocumentOptions Strict = new() { MaxDepth = Limits.JsonDepth, AllowDuplicateProperties = false };

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        builder.Metadata.Add(new AcceptsMetadata(["application/json"], typeof(T)));
        builder.Metadata.Add(new TakesChanges());
    }

    public static async ValueTask<Changes<T>?> BindAsync(HttpContext context)
    {
        if (!context.Request.HasJsonContentType())
            throw new BadHttpRequestException("The body is not JSON.", StatusCodes.Status415UnsupportedMediaType);

        try
        {
            using var text = new StreamReader(context.Request.Body, leaveOpen: true);
            var body = JsonNode.Parse(await text.ReadToEndAsync(), documentOptions: Strict) as JsonObject
                ?? throw Problems.Malformed("Send a JSON object as the body.");

            MergePatch.CheckNames(body, ApiJson.Options.GetTypeInfo(typeof(T)));
            return new Changes<T>(body);
        }
        catch (JsonException unreadable)
        {
            throw MalformedRequests.Describe(unreadable);
        }
        catch (InvalidOperationException)
        {
            throw Problems.Malformed("The body is not valid Unicode.");
        }
    }

    /// <summary>Whether the body names this field, even as null.</summary>
    public bool Has(string field) => given.Any(it => it.Key.Equals(field, StringComparison.OrdinalIgnoreCase));

    /// <summary>Over what a stream holds now.</summary>
    public async ValueTask<T> Over<TState>(Caller caller, StreamId<TState> stream, Func<TState, T?> current)
        where TState : IStreamState => Over(await caller.Exchange.Read(stream, current));

    /// <param name="current">None if there is nothing yet, and then the body must be whole.</param>
    public T Over(T? current)
    {
        var merged = JsonSerializer.SerializeToNode(current, ApiJson.Options)?.AsObject() ?? [];
        MergePatch.Apply(given, merged, ApiJson.Options.GetTypeInfo(typeof(T)));

        try
        {
            return merged.Deserialize<T>(ApiJson.Options)!;
        }
        catch (JsonException unfit)
        {
            throw MalformedRequests.Describe(unfit);
        }
    }
}

internal static class MergePatch
{
    /// <summary>A name is checked here too, because one whose value is null never reaches the serializer.</summary>
    public static void CheckNames(JsonObject patch, JsonTypeInfo type, string path = "")
    {
        foreach (var (name, value) in patch)
        {
            var field = FieldOf(type, name) ?? throw UnknownNames.Field(path + name, name, type.Type.ToString());
            if (patch.Count(other => other.Key.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1)
                throw Problems.Malformed($"'{path}{field.Name}' is in the body twice.", path + field.Name);

            if (value is JsonObject inner && RecordOf(field) is { } record) CheckNames(inner, record, $"{path}{name}.");
            else _ = value?.ToJsonString();
        }
    }

    public static void Apply(JsonObject patch, JsonObject target, JsonTypeInfo type)
    {
        foreach (var (name, value) in patch)
        {
            var field = FieldOf(type, name)!;

            if (value is JsonObject inner && target[field.Name] is JsonObject old && RecordOf(field) is { } record)
                Apply(inner, old, record);
            else if (value is null && !field.IsRequired && !field.IsSetNullable)
                target.Remove(field.Name);
            else
                target[field.Name] = value?.DeepClone();
        }
    }

    static JsonPropertyInfo? FieldOf(JsonTypeInfo type, string name) =>
        type.Properties.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    static JsonTypeInfo? RecordOf(JsonPropertyInfo field) =>
        ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType)
            is { Kind: JsonTypeInfoKind.Object, PolymorphismOptions: null } type ? type : null;
}
