using System.Linq.Expressions;
using System.Reflection;
using MessagePack;
using static System.Linq.Expressions.Expression;

namespace Venue.Runtime;

/// <summary>
/// Compiles a record's constructor into code that writes and reads a MessagePack array of its parameters. An
/// enumeration is its number. A parameter may be added at the end if it has a default, which older arrays then take.
/// </summary>
internal sealed class RecordPacker
{
    static readonly ParameterExpression To = Parameter(typeof(MessagePackWriter).MakeByRefType());
    static readonly ParameterExpression From = Parameter(typeof(MessagePackReader).MakeByRefType());

    public RecordPacker(Type type)
    {
        var (given, record) = (Parameter(typeof(object)), Variable(type));
        var write = Block([record], Assign(record, Convert(given, type)), WriteValue(record));

        Write = Lambda<Writer<object>>(write, To, given).Compile();
        Read = Lambda<Reader<object>>(ReadValue(type), From).Compile();
    }

    public delegate void Writer<in T>(ref MessagePackWriter to, T value);

    public delegate T Reader<out T>(ref MessagePackReader from);

    public Writer<object> Write { get; }

    public Reader<object> Read { get; }

    static Expression WriteValue(Expression value)
    {
        var type = value.Type;
        if (Nullable.GetUnderlyingType(type) is not null)
            return IfThenElse(Property(value, "HasValue"), WriteValue(Property(value, "Value")), WriteNil());

        if (type.IsEnum) return WriteValue(Convert(value, typeof(long)));
        if (ValueConverters.IsTextValue(type)) return WriteValue(Call(value, nameof(ToString), null));
        if (Plain($"Write{type.Name}") is { } plain) return Call(plain, To, value);

        Expression whole = ItemOf(type) is { } item ? WriteList(value, item) : WriteRecord(value);
        return IfThenElse(ReferenceEqual(value, Constant(null)), WriteNil(), whole);
    }

    static Expression ReadValue(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner) return UnlessNil(Convert(ReadValue(inner), type));
        if (type.IsEnum) return Convert(ReadValue(typeof(long)), type);
        if (ValueConverters.IsTextValue(type))
            return Call(typeof(TextValue), nameof(TextValue.Parse), [type], ReadValue(typeof(string)));

        if (Plain($"Read{type.Name}") is { } plain) return Call(plain, From);

        return UnlessNil(ItemOf(type) is { } item ? ReadList(item) : ReadRecord(type));
    }

    static BlockExpression WriteRecord(Expression record)
    {
        var fields = ConstructorOf(record.Type).GetParameters();
        var header = Call(To, nameof(MessagePackWriter.WriteArrayHeader), null, Constant(fields.Length));

        return Block([header, .. fields.Select(field => WriteValue(Property(record, field.Name!)))]);
    }

    static BlockExpression ReadRecord(Type type)
    {
        var (constructor, count) = (ConstructorOf(type), Variable(typeof(int)));
        Expression Field(ParameterInfo it) => !it.HasDefaultValue ? ReadValue(it.ParameterType) : Condition(
            LessThan(Constant(it.Position), count),
            ReadValue(it.ParameterType),
            it.DefaultValue is null ? Default(it.ParameterType) : Convert(Constant(it.DefaultValue), it.ParameterType));

        return Block(
            [count],
            Assign(count, Call(From, nameof(MessagePackReader.ReadArrayHeader), null)),
            New(constructor, constructor.GetParameters().Select(Field)));
    }

    static MethodCallExpression WriteList(Expression list, Type itemType)
    {
        var item = Parameter(itemType);
        var write = Lambda(typeof(Writer<>).MakeGenericType(itemType), WriteValue(item), To, item).Compile();

        return Call(typeof(PlainValues), nameof(PlainValues.WriteList), [itemType], To, list, Constant(write));
    }

    static MethodCallExpression ReadList(Type itemType)
    {
        var read = Lambda(typeof(Reader<>).MakeGenericType(itemType), ReadValue(itemType), From).Compile();

        return Call(typeof(PlainValues), nameof(PlainValues.ReadList), [itemType], From, Constant(read));
    }

    static MethodCallExpression WriteNil() => Call(To, nameof(MessagePackWriter.WriteNil), null);

    static ConditionalExpression UnlessNil(Expression value) =>
        Condition(Call(From, nameof(MessagePackReader.TryReadNil), null), Default(value.Type), value);

    static MethodInfo? Plain(string name) => typeof(PlainValues).GetMethod(name);

    static Type? ItemOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            ? type.GenericTypeArguments[0]
            : null;

    static ConstructorInfo ConstructorOf(Type type) => type.GetConstructors().Single();
}
