using Azure;
using Azure.Data.Tables;

namespace Venue.Azure;

/// <summary>The row that every append to a stream replaces. Its ETag decides between writers.</summary>
/// <param name="DueNote">The key of the note that holds the stream's due time.</param>
/// <param name="WorkNote">The key of the note that says that it may have unfinished work.</param>
internal sealed record Head(
    long Last = 0,
    long? Due = null,
    string? DueNote = null,
    string? WorkNote = null,
    ETag? Tag = null)
{
    const string Row = "head";

    public static async Task<Head> Read(Table journal, StreamId stream) =>
        await journal.Get(Table.Key(stream), Row) is { } row
            ? new Head(
                row.GetInt64(nameof(Last))!.Value,
                row.GetInt64(nameof(Due)),
                row.GetString(nameof(DueNote)),
                row.GetString(nameof(WorkNote)),
                row.ETag)
            : new Head();

    public TableTransactionAction Swap(StreamId stream)
    {
        var row = new TableEntity(Table.Key(stream), Row) { [nameof(Last)] = Last };
        if (Due is not null) (row[nameof(Due)], row[nameof(DueNote)]) = (Due, DueNote);
        if (WorkNote is not null) row[nameof(WorkNote)] = WorkNote;

        return Table.Swap(row, Tag);
    }
}
