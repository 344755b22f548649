using Azure.Data.Tables;

namespace Venue.Azure;

/// <summary>
/// A batch as one row, keyed by its last position. Its body is split over properties or, if it is too large for a row,
/// goes first into a blob that is named by its hash.
/// </summary>
internal sealed class BatchRows(Table journal, IDocuments documents)
{
    const int LargestProperty = 64 * 1024;
    const int LargestBody = 12 * LargestProperty;
    const int RowsInOneRead = 32;

    public async Task<TableEntity> Prepare(StreamId stream, StoredBatch batch)
    {
        var row = new TableEntity(Table.Key(stream), RowOf(batch.Last))
        {
            ["First"] = batch.First,
            ["Last"] = batch.Last,
            ["Hash"] = batch.Hash,
        };

        if (batch.Body.Length > LargestBody)
        {
            var name = $"batches/{stream}/{ViewKey.Of(batch.Last)}-{Convert.ToHexStringLower(batch.Hash)}";
            await documents.Put(name, batch.Body);
            row["Blob"] = name;
        }
        else
        {
            foreach (var (index, part) in batch.Body.Chunk(LargestProperty).Index()) row[$"Body{index}"] = part;
        }

        return row;
    }

    public async IAsyncEnumerable<StoredBatch> Read(StreamId stream, long after)
    {
        await foreach (var row in journal.Between(Table.Key(stream), RowOf(after), RowOf(long.MaxValue), RowsInOneRead))
        {
            var first = row.GetInt64("First")!.Value;
            var body = row.GetString("Blob") is { } name
                ? await documents.Get(name) ?? throw JournalException.Damaged(stream, first, $"{name} is missing")
                : Join(row);

            yield return new StoredBatch(first, row.GetInt64("Last")!.Value, body, row.GetBinary("Hash"));
        }
    }

    public async Task<bool> Holds(StreamId stream, long last, byte[] hash) =>
        await journal.Get(Table.Key(stream), RowOf(last)) is { } row && row.GetBinary("Hash").SequenceEqual(hash);

    static string RowOf(long last) => $"batch-{ViewKey.Of(last)}";

    static byte[] Join(TableEntity row)
    {
        using var body = new MemoryStream();
        for (var index = 0; row.GetBinary($"Body{index}") is { } part; index++) body.Write(part);

        return body.ToArray();
    }
}
