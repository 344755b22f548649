using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Venue.Api;

/// <summary>
/// Reads a record of single values with the serializer's own converters, in a third of its time. It takes only the
/// plain case, where each name is spelled as in the contract. Of anything else, right or wrong, it makes nothing.
/// </summary>
internal static class FlatBody<T> where T : class
{
    static readonly JsonTypeInfo Contract = ApiJson.Options.GetTypeInfo(typeof(T));

    static readonly Func<object?[], T> Construct = Compile((ConstructorInfo)Contract.ConstructorAttributeProvider!);

    /// <summary>In the order of the constructor's parameters. There may be up to 64.</summary>
    static readonly Field[] Fields = [.. Contract.Properties.OrderBy(it => it.AssociatedParameter!.Position).Select(
        it => (Field)Activator.CreateInstance(typeof(Field<>).MakeGenericType(typeof(T), it.PropertyType), it)!)];

    static readonly object?[] Defaults = [.. Fields.Select(it => it.Parameter.DefaultValue)];

    static readonly long Required =
        Fields.Where(it => !it.Parameter.HasDefaultValue).Sum(it => 1L << it.Parameter.Position);

    public static T? Read(ReadOnlySpan<byte> body)
    {
        try
        {
            var json = new Utf8JsonReader(body);
            return Read(ref json);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    static T? Read(ref Utf8JsonReader json)
    {
        if (!json.Read() || json.TokenType is not JsonTokenType.StartObject) return null;

        var (values, given) = (Defaults.AsSpan().ToArray(), 0L);
        while (json.Read() && json.TokenType is JsonTokenType.PropertyName)
        {
            var place = PlaceOf(json.ValueSpan);
            if (place < 0 || (given & (1L << place)) != 0) return null;
            if (!json.Read() || !Fields[place].TryRead(ref json, out values[place])) return null;

            given |= 1L << place;
        }

        return (given & Required) == Required && !json.Read() ? Construct(values) : null;
    }

    /// <summary>Reflection is slow to pass nullable values.</summary>
    static Func<object?[], T> Compile(ConstructorInfo constructor)
    {
        var values = Expression.Parameter(typeof(object[]));
        var arguments = constructor.GetParameters().Select(it => Expression.Convert(
            Expression.ArrayIndex(values, Expression.Constant(it.Position)), it.ParameterType));

        return Expression.Lambda<Func<object?[], T>>(Expression.New(constructor, arguments), values).Compile();
    }

    static int PlaceOf(ReadOnlySpan<byte> name)
    {
        var place = Fields.Length - 1;
        while (place >= 0 && !name.SequenceEqual(Fields[place].Name)) place--;

        return place;
    }

    abstract class Field(JsonPropertyInfo property)
    {
        public byte[] Name { get; } = Encoding.UTF8.GetBytes(property.Name);

        public JsonParameterInfo Parameter { get; } = property.AssociatedParameter!;

        public abstract bool TryRead(ref Utf8JsonReader json, out object? value);
    }

    sealed class Field<TValue>(JsonPropertyInfo property) : Field(property)
    {
        readonly JsonConverter<TValue> converter = (JsonConverter<TValue>)ApiJson.Options.GetConverter(typeof(TValue));

        public override bool TryRead(ref Utf8JsonReader json, out object? value)
        {
            value = null;
            if (json.TokenType is JsonTokenType.Null) return Parameter.IsNullable;
            if (json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray) return false;

            value = converter.Read(ref json, typeof(TValue), ApiJson.Options);
            return true;
        }
    }
}
