using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;

namespace Venue.Runtime;

/// <summary>
/// Writes the same bytes as <see cref="JsonSerializer"/>, in about half the time. Compiling a writer costs
/// milliseconds, so a type gets one only when much of it has been written.
/// </summary>
internal sealed class QuickJson(JsonSerializerOptions options, int bytesBeforeCompiling = 500_000)
{
    const int LargestBufferKept = 1 << 20;

    [ThreadStatic]
    static (ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Writer)? scratch;

    readonly ConcurrentDictionary<Type, Plan> plans = [];

    /// <summary>The bytes are good until this thread's next call.</summary>
    /// <param name="name">If given, the value is the one field of an object, under this name.</param>
    public ReadOnlySpan<byte> Bytes(object value, JsonEncodedText? name = null)
    {
        var (buffer, writer) = scratch is { } kept && kept.Writer.Options.Encoder == options.Encoder ? kept : New();
        buffer.ResetWrittenCount();
        writer.Reset();

        if (name is not null) writer.WriteStartObject();
        if (name is not null) writer.WritePropertyName(name.Value);
        Write(writer, value);
        if (name is not null) writer.WriteEndObject();
        writer.Flush();

        scratch = buffer.Capacity <= LargestBufferKept ? (buffer, writer) : null;
        return buffer.WrittenSpan;
    }

    void Write(Utf8JsonWriter writer, object value)
    {
        var type = value.GetType();
        var plan = plans.GetOrAdd(type, _ => new Plan());
        if (plan.Bytes >= bytesBeforeCompiling)
        {
            (plan.Compiled ??= JsonCompiler.Compile(options.GetTypeInfo(type)))(writer, value);
            return;
        }

        JsonSerializer.Serialize(writer, value, type, options);
        plan.Bytes += writer.BytesCommitted;
    }

    (ArrayBufferWriter<byte>, Utf8JsonWriter) New()
    {
        var buffer = new ArrayBufferWriter<byte>();

        return (buffer, new Utf8JsonWriter(buffer, new() { Encoder = options.Encoder, SkipValidation = true }));
    }

    /// <summary>Threads may race to set these. At worst a type is compiled late, or twice.</summary>
    sealed class Plan
    {
        public long Bytes { get; set; }

        public Action<Utf8JsonWriter, object>? Compiled { get; set; }
    }
}
