using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using static System.Linq.Expressions.Expression;

namespace Venue.Runtime;

/// <summary>
/// Turns a type's JSON contract into straight-line code: each name, then its value. The source generator does the
/// same, but not once the options have converters. Whatever it has no quick way for goes to the serializer.
/// </summary>
internal static class JsonCompiler
{
    /// <summary>It ends the expansion of a type that holds itself.</summary>
    const int Deepest = 5;

    static readonly ParameterExpression Output = Parameter(typeof(JsonOutput));

    /// <summary>For <see cref="JsonPropertyInfo.ShouldSerialize"/>. Compiled code asks it without boxing.</summary>
    public static Func<object, object?, bool> Always { get; } = (_, _) => true;

    /// <inheritdoc cref="Always"/>
    public static Func<object, object?, bool> UnlessZero(Type type) => new Zero(Activator.CreateInstance(type)).IsNot;

    public static Action<JsonOutput, object> Compile(JsonTypeInfo contract)
    {
        var value = Parameter(typeof(object));
        var body = Let(Convert(value, contract.Type), it => Value(it, contract.Options, depth: 0));

        return Lambda<Action<JsonOutput, object>>(body, Output, value).Compile();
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
            JsonTypeInfoKind.None when Scalar(value, contract.Converter) is { } write => write,

            JsonTypeInfoKind.Object when isPlain && contract.Properties.All(IsPlain) =>
                Let(Property(Output, nameof(JsonOutput.Length)), start => Block(
                [
                    .. contract.Properties.Where(it => it.Get is not null).Select(it => Field(value, it, depth)),
                    Write(nameof(JsonOutput.Enclose), start, Constant('{'), Constant('}')),
                ])),

            JsonTypeInfoKind.Enumerable when isPlain && IsList(contract) => List(value, contract, depth),

            _ => Own(nameof(Serialize), value.Type, Output, value, Constant(contract)),
        };
    }

    static MethodCallExpression? Scalar(Expression value, JsonConverter converter)
    {
        if (typeof(IWritesQuickly<>).MakeGenericType(value.Type).IsInstanceOfType(converter))
            return Call(Constant(converter), nameof(IWritesQuickly<>.Write), null, Output, value);

        if (converter.GetType().Assembly != typeof(JsonConverter).Assembly) return null;

        return Type.GetTypeCode(value.Type) switch
        {
            _ when value.Type.IsEnum => null,
            TypeCode.String => Write(nameof(JsonOutput.Text), value),
            TypeCode.Boolean => Write(nameof(JsonOutput.Truth), value),
            TypeCode.Int32 or TypeCode.Int64 or TypeCode.Decimal =>
                Call(Output, nameof(JsonOutput.Number), [value.Type], value),
            _ => null,
        };
    }

    static BlockExpression Field(Expression owner, JsonPropertyInfo field, int depth) =>
        Let(Property(owner, (PropertyInfo)field.AttributeProvider!), value =>
        {
            var name = Raw($",\"{JsonEncodedText.Encode(field.Name, field.Options.Encoder)}\":");

            return IfThen(IsWanted(owner, field, value), Block(name, ValueOrNull(value, field.Options, depth + 1)));
        });

    static Expression IsWanted(Expression owner, JsonPropertyInfo field, Expression value) =>
        field.ShouldSerialize switch
        {
            null when field.Options.DefaultIgnoreCondition is JsonIgnoreCondition.WhenWritingNull => HasValue(value),
            var wanted when wanted is null || wanted == Always => Constant(true),
            { Target: Zero } => Own(nameof(IsNotZero), value.Type, value),
            var wanted => Invoke(Constant(wanted), Convert(owner, typeof(object)), Convert(value, typeof(object))),
        };

    static MethodCallExpression List(Expression items, JsonTypeInfo contract, int depth)
    {
        var item = Parameter(contract.ElementType!);
        var writeItem = Lambda(ValueOrNull(item, contract.Options, depth + 1), Output, item).Compile();

        return Own(nameof(WriteList), item.Type, Output, items, Constant(writeItem));
    }

    static ConditionalExpression ValueOrNull(Expression value, JsonSerializerOptions options, int depth) =>
        IfThenElse(HasValue(value), Value(value, options, depth), Raw("null"));

    static Expression HasValue(Expression value) =>
        !value.Type.IsValueType ? ReferenceNotEqual(value, Constant(null))
        : Nullable.GetUnderlyingType(value.Type) is null ? Constant(true)
        : Property(value, "HasValue");

    static bool IsPlain(JsonPropertyInfo field) =>
        field is { AttributeProvider: PropertyInfo, CustomConverter: null, IsExtensionData: false };

    static bool IsList(JsonTypeInfo contract) => !contract.Type.IsValueType
        && contract.Type.IsAssignableTo(typeof(IReadOnlyList<>).MakeGenericType(contract.ElementType!));

    static MethodCallExpression Raw(string json) =>
        Write(nameof(JsonOutput.Raw), Convert(Constant(Encoding.UTF8.GetBytes(json)), typeof(ReadOnlySpan<byte>)));

    static MethodCallExpression Write(string method, params Expression[] arguments) =>
        Call(Output, method, null, arguments);

    static MethodCallExpression Own(string method, Type type, params Expression[] arguments) =>
        Call(typeof(JsonCompiler), method, [type], arguments);

    static BlockExpression Let(Expression value, Func<Expression, Expression> use)
    {
        var variable = Variable(value.Type);

        return Block([variable], Assign(variable, value), use(variable));
    }

    static bool IsNotZero<T>(T value) => !EqualityComparer<T>.Default.Equals(value, default);

    static void WriteList<T>(JsonOutput to, IReadOnlyList<T> items, Action<JsonOutput, T> write)
    {
        var start = to.Length;
        for (var i = 0; i < items.Count; i++)
        {
            to.Mark(',');
            write(to, items[i]);
        }

        to.Enclose(start, '[', ']');
    }

    static void Serialize<T>(JsonOutput to, T value, JsonTypeInfo<T> contract) =>
        JsonSerializer.Serialize(to.Writer(), value, contract);

    sealed class Zero(object? zero)
    {
        public bool IsNot(object _, object? value) => !Equals(value, zero);
    }
}
