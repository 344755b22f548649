using Azure.Data.Tables;

namespace Venue.Azure;

/// <summary>
/// The index of commands with idempotency keys. Keys go into their batch's transaction while they fit. The rest are
/// written ahead of it and name it, and count only if that batch is the one that was stored.
/// </summary>
internal sealed class KeyRows(Table journal, BatchRows batches)
{
    /// <summary>The head and the batch take the other two places.</summary>
    const int Room = Table.LargestTransaction - 2;

    /// <summary>Returns the rows for the batch's own transaction.</summary>
    public async Task<TableEntity[]> Prepare(StreamId stream, StoredBatch batch, IReadOnlyList<IndexedCommand> keys)
    {
        var ahead = keys.Skip(Room).Select(key =>
        {
            var row = RowOf(stream, key, Convert.ToHexStringLower(batch.Hash));
            (row["BatchLast"], row["BatchHash"]) = (batch.Last, batch.Hash);

            return Table.Set(row);
        });

        foreach (var rows in ahead.Chunk(Table.LargestTransaction))
        {
            if (await journal.Commit(rows) is null) throw UnavailableException.Busy();
        }

        return [.. keys.Take(Room).Select(key => RowOf(stream, key, "0"))];
    }

    public async Task<long?> Find(StreamId stream, Guid command)
    {
        await foreach (var row in journal.Between(Table.Key(stream), Prefix(command), Prefix(command) + Table.End))
        {
            if (row.GetInt64("BatchLast") is not { } last
                || await batches.Holds(stream, last, row.GetBinary("BatchHash")))
                return row.GetInt64("Position");
        }

        return null;
    }

    static string Prefix(Guid command) => $"key-{command:N}-";

    static TableEntity RowOf(StreamId stream, IndexedCommand key, string suffix) =>
        new(Table.Key(stream), Prefix(key.Id) + suffix) { ["Position"] = key.Position };
}
