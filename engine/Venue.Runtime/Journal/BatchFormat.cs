using System.Security.Cryptography;
using System.Text.Json;

namespace Venue.Runtime;

/// <summary>
/// A batch as it is stored: JSON, so that it can be read without this program, and chained to the batch before by hash.
/// </summary>
internal static class BatchFormat
{
    public const int Version = 1;

    public static StoredBatch Encode(IReadOnlyList<Entry> entries, byte[] previousHash)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(new Body(Version, previousHash, entries), StoredJson.Options);

        return new StoredBatch(entries[0].Position, entries[^1].Position, body, SHA256.HashData(body));
    }

    /// <summary>Checks a batch against its own hash and, if that is given, against the one before.</summary>
    public static IReadOnlyList<Entry> Decode(StreamId stream, StoredBatch batch, byte[]? previousHash = null)
    {
        if (!SHA256.HashData(batch.Body).AsSpan().SequenceEqual(batch.Hash))
            throw JournalException.Damaged(stream, batch.First, "its contents do not match its hash");

        // The version comes first, so that it can be read whatever follows.
        var reader = new Utf8JsonReader(batch.Body);
        if (reader.Read() && reader.Read() && reader.Read() && reader.GetInt32() > Version)
            throw JournalException.Newer($"The journal of {stream} has format {reader.GetInt32()}");

        var body = Parse(stream, batch);
        if (previousHash is not null && !previousHash.AsSpan().SequenceEqual(body.Previous))
            throw JournalException.Damaged(stream, batch.First, "it does not follow from the batch before");

        return body.Entries;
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

    static Body Parse(StreamId stream, StoredBatch batch)
    {
        try
        {
            return JsonSerializer.Deserialize<Body>(batch.Body, StoredJson.Options)!;
        }
        catch (JsonException exception)
        {
            throw JournalException.Newer(
                $"The journal of {stream} cannot be read at entry {batch.First} ({exception.Message})");
        }
    }

    sealed record Body(int Format, byte[] Previous, IReadOnlyList<Entry> Entries);
}
