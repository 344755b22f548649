using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Venue.Runtime;

/// <summary>A converter that can also write its value, with the same bytes, straight to a compiled writer.</summary>
internal interface IWritesQuickly<T>
{
    void Write(JsonOutput to, T value);
}

/// <summary>
/// The bytes of a compiled writer. It keeps no track of where it is in the JSON, which is most of what a
/// <see cref="Utf8JsonWriter"/> does. Whatever may need escaping still goes through one.
/// </summary>
internal sealed class JsonOutput : IBufferWriter<byte>, IDisposable
{
    /// <summary>Enough for any number or time.</summary>
    const int LongestValue = 40;

    /// <summary>No encoder escapes these.</summary>
    static readonly SearchValues<char> Plain =
        SearchValues.Create(" ,-./0123456789:ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz");

    readonly Utf8JsonWriter writer;
    byte[] bytes = new byte[1024];

    public JsonOutput(JavaScriptEncoder? encoder) =>
        writer = new Utf8JsonWriter(this, new() { Encoder = encoder, SkipValidation = true });

    public JavaScriptEncoder? Encoder => writer.Options.Encoder;

    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, Length);

    public void Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(GetSpan(json.Length));
        Length += json.Length;
    }

    public void Mark(char mark)
    {
        GetSpan(1)[0] = (byte)mark;
        Length++;
    }

    /// <summary>
    /// Makes an object or an array of what was written from a place on. Each of its members has come after a comma, so
    /// the first comma becomes the opening bracket.
    /// </summary>
    public void Enclose(int start, char open, char close)
    {
        if (Length == start) Mark(open);
        else bytes[start] = (byte)open;

        Mark(close);
    }

    public void Truth(bool value) => Raw(value ? "true"u8 : "false"u8);

    public void Number<T>(T value) where T : IUtf8SpanFormattable => Format(value, default);

    public void Quoted<T>(T value, string? format = null) where T : IUtf8SpanFormattable
    {
        Mark('"');
        Format(value, format);
        Mark('"');
    }

    /// <summary>In ISO 8601, with no zeroes at the end of its fraction.</summary>
    public void Time<T>(T value) where T : IUtf8SpanFormattable
    {
        const int Seconds = 20;
        const int Fraction = 8;

        var start = Length;
        Quoted(value, "O");

        var text = bytes.AsSpan(start + Seconds, Length - start - Seconds);
        var kept = text[..Fraction].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
        text[Fraction..].CopyTo(text[kept..]);
        Length -= Fraction - kept;
    }

    public void Text(string? text)
    {
        if (text is null || text.AsSpan().ContainsAnyExcept(Plain))
        {
            Writer().WriteStringValue(text);
            writer.Flush();
            return;
        }

        var room = GetSpan(text.Length + 2);
        Ascii.FromUtf16(text, room[1..], out _);
        room[0] = room[text.Length + 1] = (byte)'"';
        Length += text.Length + 2;
    }

    /// <summary>For one value. It must be flushed, as the serializer does.</summary>
    public Utf8JsonWriter Writer()
    {
        writer.Reset();

        return writer;
    }

    public void Advance(int count) => Length += count;

    public Span<byte> GetSpan(int sizeHint) => WithRoom(sizeHint).AsSpan(Length);

    public Memory<byte> GetMemory(int sizeHint) => WithRoom(sizeHint).AsMemory(Length);

    public void Dispose() => writer.Dispose();

    void Format<T>(T value, ReadOnlySpan<char> format) where T : IUtf8SpanFormattable
    {
        value.TryFormat(GetSpan(LongestValue), out var count, format, CultureInfo.InvariantCulture);
        Length += count;
    }

    byte[] WithRoom(int size)
    {
        if (size >= bytes.Length - Length) Array.Resize(ref bytes, Math.Max(2 * bytes.Length, Length + size + 1));

        return bytes;
    }
}
