using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Venue.Api;

/// <summary>Schemas for the values that have converters of their own, which the generator cannot see into.</summary>
internal static class ApiSchemas
{
    static readonly ConcurrentDictionary<string, Type> Named = new();

    /// <summary>
    /// None for a value that is written inline. The generator would describe two types of one name as the same.
    /// </summary>
    public static string? NameOf(JsonTypeInfo info)
    {
        var type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        if (Of(type) is not null || OpenApiOptions.CreateDefaultSchemaReferenceId(info) is not { } name) return null;

        return Named.GetOrAdd(name, type) == type
            ? name
            : throw new InvalidOperationException($"{type} and {Named[name]} are both in the API. Rename one.");
    }

    public static void Describe(OpenApiSchema schema, JsonTypeInfo type)
    {
        if (Of(type.Type) is { } value)
        {
            (schema.Type, schema.Format, schema.Enum, schema.Pattern) = (value.Type, value.Format, value.Enum, null);
            schema.Default = null;
        }
        else if (type.Kind is JsonTypeInfoKind.Enumerable && Of(type.ElementType!) is { } item)
        {
            schema.Items = item;
        }
        else if (type.Kind is JsonTypeInfoKind.Object && type.Type != typeof(Stream))
        {
            // A request may hold no other field, but most types are in answers too, which may gain some.
            schema.AdditionalPropertiesAllowed = true;

            // What is computed is always in an answer.
            foreach (var property in type.Properties.Where(IsComputed))
                (schema.Required ??= new HashSet<string>()).Add(property.Name);
        }
    }

    public static void Describe(OpenApiParameter parameter, ApiParameterDescription description)
    {
        var type = description.ParameterDescriptor.ParameterType;
        type = Nullable.GetUnderlyingType(type) ?? type;

        parameter.Schema = Of(type) ?? parameter.Schema;
    }

    static bool IsComputed(JsonPropertyInfo it) => it is { Set: null, Get: not null, ShouldSerialize: null };

    static OpenApiSchema? Of(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            var nullable = Of(inner);
            nullable?.Type |= JsonSchemaType.Null;
            nullable?.Enum?.Add(JsonNullSentinel.JsonNull);
            return nullable;
        }

        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Param<>))
            return Of(type.GenericTypeArguments[0]);

        if (type == typeof(Quantity)) return new() { Type = JsonSchemaType.Number };
        if (type == typeof(decimal)) return Text("decimal");
        if (type == typeof(Instant)) return Text("date-time");
        if (type == typeof(LocalDate)) return Text("date");
        if (type == typeof(LocalTime)) return Text("time-local");
        if (!type.IsEnum) return ValueConverters.IsTextValue(type) ? Text(null) : null;

        var words = Text(null);
        words.Enum =
            [.. Enum.GetNames(type).Select(name => (JsonNode)JsonNamingPolicy.KebabCaseLower.ConvertName(name))];
        return words;
    }

    static OpenApiSchema Text(string? format) => new() { Type = JsonSchemaType.String, Format = format };
}
