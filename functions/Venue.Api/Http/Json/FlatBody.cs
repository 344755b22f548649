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
/// <remarks>Each thread has one, whose fields hold the values until the record is made, so none is boxed.</remarks>
internal sealed class FlatBody<T> where T : class
{
    static readonly JsonTypeInfo Contract = ApiJson.Options.GetTypeInfo(typeof(T));

    static readonly Func<Field[], T> Construct = Compile((ConstructorInfo)Contract.ConstructorAttributeProvider!);

    static readonly long Required = Contract.Properties
        .Select(it => it.AssociatedParameter!).Where(it => !it.HasDefaultValue).Sum(it => 1L << it.Position);

    [ThreadStatic]
    static FlatBody<T>? reader;

    /// <summary>In the order of the constructor's parameters. There may be up to 64.</summary>
    readonly Field[] fields = [.. Contract.Properties.OrderBy(it => it.AssociatedParameter!.Position).Select(
        it => (Field)Activator.CreateInstance(FieldOf(it.PropertyType), it)!)];

    /// <summary>A bit for each field that the last body had.</summary>
    long given;

    public static T? Read(ReadOnlySpan<byte> body)
    {
        try
        {
            var json = new Utf8JsonReader(body);
            return (reader ??= new()).Read(ref json);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    static Type FieldOf(Type value) => typeof(Field<>).MakeGenericType(typeof(T), value);

    static Func<Field[], T> Compile(ConstructorInfo constructor)
    {
        var fields = Expression.Parameter(typeof(Field[]));
        var arguments = constructor.GetParameters().Select(it => Expression.Property(
            Expression.Convert(
                Expression.ArrayIndex(fields, Expression.Constant(it.Position)), FieldOf(it.ParameterType)),
            nameof(Field<>.Value)));

        return Expression.Lambda<Func<Field[], T>>(Expression.New(constructor, arguments), fields).Compile();
    }

    T? Read(ref Utf8JsonReader json)
    {
        for (; given != 0; given &= given - 1) fields[long.TrailingZeroCount(given)].Reset();
        if (!json.Read() || json.TokenType is not JsonTokenType.StartObject) return null;

        while (json.Read() && json.TokenType is JsonTokenType.PropertyName)
        {
            var place = PlaceOf(json.ValueSpan);
            if (place < 0 || (given & (1L << place)) != 0) return null;

            given |= 1L << place;
            if (!json.Read() || !fields[place].TryRead(ref json)) return null;
        }

        return (given & Required) == Required && !json.Read() ? Construct(fields) : null;
    }

    int PlaceOf(ReadOnlySpan<byte> name)
    {
        var place = fields.Length - 1;
        while (place >= 0 && !name.SequenceEqual(fields[place].Name)) place--;

        return place;
    }

    abstract class Field(JsonPropertyInfo property)
    {
        public byte[] Name { get; } = Encoding.UTF8.GetBytes(property.Name);

        public abstract bool TryRead(ref Utf8JsonReader json);

        public abstract void Reset();
    }

    sealed class Field<TValue> : Field
    {
        readonly JsonConverter<TValue> converter = (JsonConverter<TValue>)ApiJson.Options.GetConverter(typeof(TValue));
        readonly TValue? usual;
        readonly bool isNullable;

        public Field(JsonPropertyInfo property) : base(property)
        {
            Value = usual = property.AssociatedParameter!.DefaultValue is TValue value ? value : default;
            isNullable = property.AssociatedParameter.IsNullable;
        }

        public TValue? Value { get; private set; }

        public override bool TryRead(ref Utf8JsonReader json)
        {
            Value = default;
            if (json.TokenType is JsonTokenType.Null) return isNullable;
            if (json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray) return false;

            Value = converter.Read(ref json, typeof(TValue), ApiJson.Options);
            return true;
        }

        public override void Reset() => Value = usual;
    }
}
