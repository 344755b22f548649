using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Text;

namespace Venue.Runtime;

/// <summary>The values that are one word in JSON, alike in the journal and over HTTP.</summary>
internal static class ValueConverters
{
    public delegate bool Parser<T>(string text, out T value);

    public static JsonSerializerOptions WithValueConverters(this JsonSerializerOptions options)
    {
        options.Converters.Add(new DateWord());
        options.Converters.Add(
            new Word<LocalTime>("a time such as 09:30:00", ParseTime, LocalTimePattern.ExtendedIso.Format));
        options.Converters.Add(new Factory());

        return options;
    }

    public static bool IsTextValue(Type type) => type.IsValueType
        && type.GetInterfaces()
            .Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(ITextValue<>));

    static bool ParseDate(string text, out LocalDate date) =>
        LocalDatePattern.Iso.Parse(text).TryGetValue(default, out date) && date.Year is >= 1900 and <= 2999;

    static bool ParseTime(string text, out LocalTime time) =>
        LocalTimePattern.VariablePrecisionIso.Parse(text).TryGetValue(default, out time);

    /// <summary>Its errors finish the sentence "It must be …".</summary>
    public class Word<T>(string expected, Parser<T> parse, Func<T, string> format) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName
                && parse(reader.GetString()!, out var value)
                ? value
                : throw new UnexpectedValueException(expected);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(format(value));

        public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Read(ref reader, type, options);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WritePropertyName(format(value));
    }

    sealed class DateWord() : Word<LocalDate>("a date such as 2026-12-21", ParseDate, VenueTime.Iso)
    {
        public override void Write(Utf8JsonWriter writer, LocalDate value, JsonSerializerOptions options)
        {
            Span<byte> text = stackalloc byte[10];
            value.ToDateOnly().TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
            writer.WriteStringValue(text);
        }
    }

    sealed class TextWord<T>() : Word<T>(T.Expected, T.TryParse, value => value.ToString()!)
        where T : struct, ITextValue<T>;

    sealed class EnumWord<T>() : Word<T>($"one of: {Words.Choices<T>()}", Parse, Words.Word) where T : struct, Enum
    {
        static bool Parse(string text, out T value) => Words.TryParse(text, out value);
    }

    sealed class Factory : JsonConverterFactory
    {
        public override bool CanConvert(Type type) => type.IsEnum || IsTextValue(type);

        public override JsonConverter CreateConverter(Type type, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(
                (type.IsEnum ? typeof(EnumWord<>) : typeof(TextWord<>)).MakeGenericType(type))!;
    }
}

/// <summary>A JSON value of the wrong form.</summary>
internal sealed class UnexpectedValueException(string expected) : JsonException($"It must be {expected}.");
