using Azure;
using Azure.Data.Tables;

namespace Venue.Azure;

/// <summary>The few things that Venue asks of a table.</summary>
internal sealed class Table(TableClient client)
{
    public const int LargestTransaction = 100;

    /// <summary>Sorts after every key.</summary>
    public const string End = "~~";

    const string What = "journal";

    /// <summary>A stream's name as a key, which may not hold <c>/ \ # ?</c> or a control character.</summary>
    public static string Key(StreamId stream) => string.Concat(stream.Name.Select(letter => letter switch
    {
        '/' => "_",
        '-' or '.' => $"{letter}",
        _ => char.IsAsciiLetterOrDigit(letter) ? $"{letter}" : $"~{(int)letter:x4}",
    }));

    public Task<TableEntity?> Get(string partition, string row) => Remote.Call(What, Fetch(partition, row));

    /// <summary>The rows whose keys lie strictly between two others, in order.</summary>
    public async IAsyncEnumerable<TableEntity> Between(string partition, string after, string before, int page = 1000)
    {
        var filter = TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey gt {after} and RowKey lt {before}");
        await using var rows = client.QueryAsync<TableEntity>(filter, page).GetAsyncEnumerator();

        while (await Remote.Call(What, rows.MoveNextAsync().AsTask())) yield return rows.Current;
    }

    public IAsyncEnumerable<TableEntity> All(string partition) => Between(partition, "", End);

    public Task Put(TableEntity row) => Remote.Call(What, client.UpsertEntityAsync(row, TableUpdateMode.Replace));

    public Task Delete(string partition, string row) => Remote.Call(What, client.DeleteEntityAsync(partition, row));

    /// <summary>Adds a row that has no ETag, and replaces one that has, if nobody else has changed it.</summary>
    public static TableTransactionAction Swap(TableEntity row, ETag? seen) => seen is { } tag
        ? new(TableTransactionActionType.UpdateReplace, row, tag)
        : new(TableTransactionActionType.Add, row);

    public static TableTransactionAction Set(TableEntity row) => new(TableTransactionActionType.UpsertReplace, row);

    /// <summary>All or nothing. Returns the first row's new ETag, or null if another writer got there first.</summary>
    public Task<ETag?> Commit(params IEnumerable<TableTransactionAction> actions) => Remote.Call(What, Submit(actions));

    async Task<TableEntity?> Fetch(string partition, string row) =>
        await client.GetEntityIfExistsAsync<TableEntity>(partition, row) is { HasValue: true } found
            ? found.Value
            : null;

    async Task<ETag?> Submit(IEnumerable<TableTransactionAction> actions)
    {
        try
        {
            return (await client.SubmitTransactionAsync(actions)).Value[0].Headers.ETag ?? default(ETag);
        }
        catch (RequestFailedException exception) when (exception.Status is 409 or 412)
        {
            return null;
        }
    }
}
