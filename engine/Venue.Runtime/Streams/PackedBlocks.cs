using System.Buffers;
using K4os.Compression.LZ4;

namespace Venue.Runtime;

/// <summary>
/// Compresses what is written to it a block at a time. A large state is then never in memory as text, and fresh memory
/// costs more than the compressing does.
/// </summary>
/// <param name="rest">Called after each block.</param>
internal sealed class PackedBlocks(Action? rest) : IBufferWriter<byte>, IDisposable
{
    const int Block = 64 << 10;

    readonly List<byte[]> packed = [];
    byte[] block = ArrayPool<byte>.Shared.Rent(Block);
    int used;

    /// <summary>How much has been written.</summary>
    public int Size { get; private set; }

    /// <param name="lengths">Of each block, as it is packed.</param>
    public static byte[] Unpack(ReadOnlySpan<byte> packed, IReadOnlyList<int> lengths)
    {
        var size = 0;
        for (int i = 0, at = 0; i < lengths.Count; at += lengths[i++])
            size += LZ4Pickler.UnpickledSize(packed.Slice(at, lengths[i]));

        var plain = new byte[size];
        var room = plain.AsSpan();
        foreach (var length in lengths)
        {
            var unpacked = LZ4Pickler.UnpickledSize(packed[..length]);
            LZ4Pickler.Unpickle(packed[..length], room[..unpacked]);
            packed = packed[length..];
            room = room[unpacked..];
        }

        return plain;
    }

    public List<byte[]> Finish()
    {
        if (used > 0) packed.Add(LZ4Pickler.Pickle(block.AsSpan(0, used)));
        used = 0;

        return packed;
    }

    public void Advance(int count) => (used, Size) = (used + count, Size + count);

    public Span<byte> GetSpan(int sizeHint) => GetMemory(sizeHint).Span;

    public Memory<byte> GetMemory(int sizeHint)
    {
        if (sizeHint >= block.Length - used)
        {
            Finish();
            rest?.Invoke();
        }

        if (sizeHint > block.Length)
        {
            ArrayPool<byte>.Shared.Return(block);
            block = ArrayPool<byte>.Shared.Rent(sizeHint);
        }

        return block.AsMemory(used);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(block);
}
