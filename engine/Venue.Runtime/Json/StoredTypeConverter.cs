using System.Collections.Frozen;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Venue.Runtime;

/// <summary>Writes a command or event under its stored name: <c>{"trading/halt": {"reason": "…"}}</c>.</summary>
internal sealed class StoredTypeConverter<T> : JsonConverter<T> where T : class
{
    static readonly FrozenDictionary<string, Type> Types =
        Parts.Types<T>().ToFrozenDictionary(type => type.GetCustomAttribute<StoredAttribute>()?.Name
            ?? throw new InvalidOperationException($"{type.Name} needs a [Stored] name."));

    static readonly FrozenDictionary<Type, JsonEncodedText> Names =
        Types.ToFrozenDictionary(pair => pair.Value, pair => JsonEncodedText.Encode(pair.Key));

    public static byte[] Bytes(T value) => JsonSerializer.SerializeToUtf8Bytes(value, StoredJson.Options);

    public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
    {
        var name = reader.TokenType is JsonTokenType.StartObject && reader.Read() ? reader.GetString() : null;
        if (name is null || !Types.TryGetValue(name, out var stored)) throw new JsonException($"'{name}' is not known");

        reader.Read();
        var value = (T)JsonSerializer.Deserialize(ref reader, stored, options)!;
        reader.Read();

        return value;
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WritePropertyName(Names[value.GetType()]);
        JsonSerializer.Serialize(writer, value, value.GetType(), options);
        writer.WriteEndObject();
    }
}
