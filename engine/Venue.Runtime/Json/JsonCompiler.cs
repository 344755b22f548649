using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using static System.Linq.Expressions.Expression;

namespace Venue.Runtime;

/// <summary>
/// Turns a type's JSON contract into straight-line code: each name, then its converter. The source generator does the
/// same, but not once the options have converters. Whatever is not a plain object or list goes to the serializer.
/// </summary>
internal static class JsonCompiler
{
    /// <summary>It ends the expansion of a type that holds itself.</summary>
    const int Deepest = 5;

    static readonly ParameterExpression Writer = Parameter(typeof(Utf8JsonWriter));

    public static Action<Utf8JsonWriter, object> Compile(JsonTypeInfo contract)
    {
        var value = Parameter(typeof(object));
        var body = Let(Convert(value, contract.Type), it => Value(it, contract.Options, depth: 0));

        return Lambda<Action<Utf8JsonWriter, object>>(body, Writer, value).Compile();
    }

    /// <summary>A value that is not null.</summary>
    static Expression Value(Expression value, JsonSerializerOptions options, int depth)
    {
        if (Nullable.GetUnderlyingType(value.Type) is not null)
            return Let(Property(value, "Value"), it => Value(it, options, depth));

        var contract = options.GetTypeInfo(value.Type);
        var isPlain = depth < Deepest && contract is { PolymorphismOptions: null, OnSerializing: null };

        return contract.Kind switch
        {
            JsonTypeInfoKind.None when value.Type != typeof(object) && contract.Converter.Type == value.Type =>
                Call(Constant(contract.Converter), "Write", null, Writer, value, Constant(options)),

            JsonTypeInfoKind.Object when isPlain && contract.Properties.All(IsPlain) => Block(
            [
                Write(nameof(Utf8JsonWriter.WriteStartObject)),
                .. contract.Properties.Where(it => it.Get is not null).Select(it => Field(value, it, depth)),
                Write(nameof(Utf8JsonWriter.WriteEndObject)),
            ]),

            JsonTypeInfoKind.Enumerable when isPlain && IsList(contract) => List(value, contract, depth),

            _ => Call(typeof(JsonCompiler), nameof(Serialize), [value.Type], Writer, value, Constant(contract)),
        };
    }

    static BlockExpression Field(Expression owner, JsonPropertyInfo field, int depth) =>
        Let(Property(owner, (PropertyInfo)field.AttributeProvider!), value =>
        {
            var options = field.Options;
            var name = Constant(JsonEncodedText.Encode(field.Name, options.Encoder));
            var write = Block(
                Write(nameof(Utf8JsonWriter.WritePropertyName), name), ValueOrNull(value, options, depth + 1));

            if (field.ShouldSerialize is { } wanted)
                return IfThen(Invoke(Constant(wanted), Boxed(owner), Boxed(value)), write);

            return options.DefaultIgnoreCondition is JsonIgnoreCondition.WhenWritingNull
                ? IfThen(HasValue(value), write)
                : write;
        });

    static MethodCallExpression List(Expression items, JsonTypeInfo contract, int depth)
    {
        var item = Parameter(contract.ElementType!);
        var writeItem = Lambda(ValueOrNull(item, contract.Options, depth + 1), Writer, item).Compile();

        return Call(typeof(JsonCompiler), nameof(WriteList), [item.Type], Writer, items, Constant(writeItem));
    }

    static ConditionalExpression ValueOrNull(Expression value, JsonSerializerOptions options, int depth) =>
        IfThenElse(HasValue(value), Value(value, options, depth), Write(nameof(Utf8JsonWriter.WriteNullValue)));

    static Expression HasValue(Expression value) =>
        !value.Type.IsValueType ? ReferenceNotEqual(value, Constant(null))
        : Nullable.GetUnderlyingType(value.Type) is null ? Constant(true)
        : Property(value, "HasValue");

    static bool IsPlain(JsonPropertyInfo field) =>
        field is { AttributeProvider: PropertyInfo, CustomConverter: null, IsExtensionData: false };

    static bool IsList(JsonTypeInfo contract) => !contract.Type.IsValueType
        && contract.Type.IsAssignableTo(typeof(IReadOnlyList<>).MakeGenericType(contract.ElementType!));

    static UnaryExpression Boxed(Expression value) => Convert(value, typeof(object));

    static MethodCallExpression Write(string method, params Expression[] arguments) =>
        Call(Writer, method, null, arguments);

    static BlockExpression Let(Expression value, Func<Expression, Expression> use)
    {
        var variable = Variable(value.Type);

        return Block([variable], Assign(variable, value), use(variable));
    }

    static void WriteList<T>(Utf8JsonWriter writer, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        writer.WriteStartArray();
        for (var i = 0; i < items.Count; i++) write(writer, items[i]);
        writer.WriteEndArray();
    }

    static void Serialize<T>(Utf8JsonWriter writer, T value, JsonTypeInfo<T> contract) =>
        JsonSerializer.Serialize(writer, value, contract);
}
