using System.Collections.Concurrent;
using System.Text.Json;

namespace Venue.Runtime;

/// <summary>
/// Writes the same bytes as <see cref="JsonSerializer"/>, in a fraction of the time. Compiling a writer costs
/// milliseconds, so a type gets one only when much of it has been written.
/// </summary>
internal sealed class QuickJson(JsonSerializerOptions options, int bytesBeforeCompiling = 500_000)
{
    const int LargestBufferKept = 1 << 20;

    [ThreadStatic]
    static JsonOutput? scratch;

    readonly ConcurrentDictionary<Type, Plan> plans = [];

    /// <summary>The bytes are good until this thread's next call.</summary>
    /// <param name="name">If given, the value is the one field of an object, under this name.</param>
    public ReadOnlySpan<byte> Bytes(object value, JsonEncodedText? name = null)
    {
        var to = scratch is { } kept && kept.Encoder == options.Encoder ? kept : new JsonOutput(options.Encoder);
        to.Length = 0;

        if (name is { } field)
        {
            to.Raw("{\""u8);
            to.Raw(field.EncodedUtf8Bytes);
            to.Raw("\":"u8);
        }

        Write(to, value);
        if (name is not null) to.Mark('}');

        scratch = to.Length <= LargestBufferKept ? to : null;
        return to.Written;
    }

    void Write(JsonOutput to, object value)
    {
        var type = value.GetType();
        var plan = plans.GetOrAdd(type, _ => new Plan());
        if (plan.Bytes >= bytesBeforeCompiling)
        {
            (plan.Compiled ??= JsonCompiler.Compile(options.GetTypeInfo(type)))(to, value);
            return;
        }

        JsonSerializer.Serialize(to.Writer(), value, type, options);
        plan.Bytes += to.Length;
    }

    /// <summary>Threads may race to set these. At worst a type is compiled late, or twice.</summary>
    sealed class Plan
    {
        public long Bytes { get; set; }

        public Action<JsonOutput, object>? Compiled { get; set; }
    }
}
