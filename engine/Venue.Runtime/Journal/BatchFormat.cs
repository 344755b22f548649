using System.Buffers;
using System.Security.Cryptography;
using System.Text.Json;
using K4os.Compression.LZ4;
using MessagePack;

namespace Venue.Runtime;

/// <summary>
/// A batch as it is stored: the MessagePack array of its format, the hash of the batch before, its first position,
/// the length of its entries, and those entries as one LZ4 block. They repeat each other, so that is far smaller.
/// </summary>
internal static class BatchFormat
{
    public const int Version = 2;

    const int LargestBufferKept = 4 << 20;

    [ThreadStatic]
    static ArrayBufferWriter<byte>? scratch;

    public static StoredBatch Encode(IReadOnlyList<Entry> entries, byte[] previousHash)
    {
        var buffer = scratch ?? new();
        buffer.ResetWrittenCount();

        var writer = new MessagePackWriter(buffer);
        writer.WriteArrayHeader(entries.Count);
        foreach (var entry in entries) EntryFormat.Write(ref writer, entry);
        writer.Flush();

        // The one buffer holds the entries, then their block, then the body.
        var length = buffer.WrittenCount;
        var room = buffer.GetSpan(LZ4Codec.MaximumOutputSize(length));
        buffer.Advance(LZ4Codec.Encode(buffer.WrittenSpan, room));
        var (block, start) = (buffer.WrittenMemory[length..], buffer.WrittenCount);

        writer.WriteArrayHeader(5);
        writer.Write(Version);
        writer.Write(previousHash);
        writer.Write(entries[0].Position);
        writer.Write(length);
        writer.Write(block.Span);
        writer.Flush();

        var body = buffer.WrittenSpan[start..].ToArray();
        scratch = buffer.Capacity <= LargestBufferKept ? buffer : null;
        return new StoredBatch(entries[0].Position, entries[^1].Position, body, SHA256.HashData(body));
    }

    public static bool CanEncode(Entry entry)
    {
        try
        {
            Encode([entry], []);
            return true;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return false;
        }
    }

    /// <summary>Checks a batch against its own hash and, if that is given, against the one before.</summary>
    public static IReadOnlyList<Entry> Decode(StreamId stream, StoredBatch batch, byte[]? previousHash = null)
    {
        if (!SHA256.HashData(batch.Body).AsSpan().SequenceEqual(batch.Hash))
            throw JournalException.Damaged(stream, batch.First, "its contents do not match its hash");

        try
        {
            return Parse(stream, batch, previousHash);
        }
        catch (Exception exception) when (exception is JsonException or MessagePackSerializationException)
        {
            throw JournalException.Newer(
                $"The journal of {stream} cannot be read at entry {batch.First} ({exception.Message})");
        }
    }

    /// <summary>The entries after a position, a batch at a time.</summary>
    public static async IAsyncEnumerable<IReadOnlyList<Entry>> Entries(
        this IJournal journal, StreamId stream, long after)
    {
        await foreach (var batch in journal.Read(stream, after))
        {
            if (batch.First > after + 1) throw JournalException.Damaged(stream, after + 1, "it is missing");

            var entries = Decode(stream, batch);
            yield return batch.First > after ? entries : [.. entries.Where(entry => entry.Position > after)];
            after = batch.Last;
        }
    }

    public static async Task<Entry?> EntryAt(this IJournal journal, StreamId stream, long position) =>
        (await journal.Entries(stream, position - 1).FirstOrDefaultAsync())?[0];

    static Entry[] Parse(StreamId stream, StoredBatch batch, byte[]? previousHash)
    {
        // The version comes first, so that it can be read whatever follows.
        var reader = new MessagePackReader(batch.Body);
        reader.ReadArrayHeader();
        if (reader.ReadInt32() is > Version and var found)
            throw JournalException.Newer($"The journal of {stream} has format {found}");

        var previous = reader.ReadBytes()!.Value.FirstSpan;
        if (reader.ReadInt64() != batch.First || (previousHash is not null && !previous.SequenceEqual(previousHash)))
            throw JournalException.Damaged(stream, batch.First, "it does not follow from the batch before");

        var plain = new byte[reader.ReadInt32()];
        if (LZ4Codec.Decode(reader.ReadBytes()!.Value.FirstSpan, plain) != plain.Length)
            throw JournalException.Damaged(stream, batch.First, "it cannot be unpacked");

        reader = new MessagePackReader(plain);
        var entries = new Entry[reader.ReadArrayHeader()];
        for (var i = 0; i < entries.Length; i++) entries[i] = EntryFormat.Read(ref reader, batch.First + i);

        return entries;
    }
}
