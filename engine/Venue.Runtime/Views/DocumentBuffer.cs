namespace Venue.Runtime;

/// <summary>
/// Holds the JSON of one write's documents, and is used again for the next. Arrays of their own would still be alive
/// at the next garbage collection, whose pause grows with what it must move.
/// </summary>
internal sealed class DocumentBuffer
{
    const int Size = 2 << 20;

    byte[]? bytes;
    int used;

    public ReadOnlyMemory<byte> Add(ReadOnlySpan<byte> json)
    {
        if (json.Length > Size - used) return json.ToArray();

        var place = (bytes ??= GC.AllocateUninitializedArray<byte>(Size)).AsMemory(used, json.Length);
        json.CopyTo(place.Span);
        used += json.Length;

        return place;
    }

    public void Clear() => used = 0;
}
