using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;

namespace Venue.Api;

/// <summary>Schemas for the values that have converters of their own, which the generator cannot see into.</summary>
internal static class ApiSchemas
{
    public static bool IsInline(Type type) => Of(type) is not null;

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
        else if (type.Kind is JsonTypeInfoKind.Object)
        {
            // What is computed is always in an answer.
            foreach (var property in type.Properties.Where(property => property is { Set: null, Get: not null, ShouldSerialize: null }))
                (schema.Required ??= new HashSet<string>()).Add(property.Name);
        }
    }

    public static void Describe(OpenApiParameter parameter, ApiParameterDescription description)
    {
        var type = description.ParameterDescriptor.ParameterType;
        type = Nullable.GetUnderlyingType(type) ?? type;

        parameter.Schema = Of(type) ?? parameter.Schema;
    }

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
