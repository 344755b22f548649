using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.Azure.Cosmos;

namespace Venue.Azure;

/// <summary>Views in one Cosmos DB container. ETags keep a slow writer from putting a document back.</summary>
internal sealed class CosmosViews(Container container, IDocuments documents) : IViewStore
{
    const string What = "views";
    const int WritesAtOnce = 32;

    /// <summary>An item may be 2 MB, and escaping can double the text.</summary>
    const int LargestJson = 900_000;

    static readonly JsonSerializerOptions Json = StoredJson.Options;

    readonly Memo<(string Partition, string Id), Version> versions = new();

    public async Task Write(IReadOnlyList<ViewDocument> changed, IReadOnlyList<StreamPosition> cursors)
    {
        await Remote.Call(What, changed.Each(WritesAtOnce, Store));
        await Remote.Call(
            What,
            cursors.Each(WritesAtOnce, cursor => Store(new(CursorOf(cursor.Stream), "", cursor.Position, default))));
    }

    public async ValueTask<ViewDocument?> Get(string partition, string key) =>
        await Remote.Call(What, Read(partition, ViewItem.IdOf(key))) is { } item ? await Open(item) : null;

    public async ValueTask<IReadOnlyList<ViewDocument>> Page(string partition, ViewQuery query)
    {
        var options = new QueryRequestOptions { PartitionKey = new(partition), MaxItemCount = query.Limit };
        using var pages = container.GetItemQueryStreamIterator(Select(partition, query), requestOptions: options);
        var found = new List<ViewDocument>();

        while (pages.HasMoreResults && found.Count < query.Limit)
        {
            foreach (var item in (await Remote.Call(What, Next(pages))).Take(query.Limit - found.Count))
                found.Add(await Open(item));
        }

        return found;
    }

    public async ValueTask<long> Cursor(StreamId stream) => (await Get(CursorOf(stream), ""))?.Position ?? 0;

    static string CursorOf(StreamId stream) => $"$cursor/{stream}";

    static QueryDefinition Select(string partition, ViewQuery query)
    {
        (string Test, string Name, string? Value)[] terms =
        [
            ("c.partition =", "@partition", partition),
            ("c.key >", "@after", query.After),
            ("c.key <", "@before", query.Before),
            ("c.tag =", "@tag", query.Tag),
        ];
        var given = Array.FindAll(terms, term => term.Value is not null);
        var where = string.Join(" AND ", given.Select(term => $"{term.Test} {term.Name}"));

        return given.Aggregate(
            new QueryDefinition($"SELECT * FROM c WHERE {where} ORDER BY c.key {(query.Descending ? "DESC" : "ASC")}"),
            (definition, term) => definition.WithParameter(term.Name, term.Value));
    }

    static async Task<ViewItem[]> Next(FeedIterator pages)
    {
        using var response = await pages.ReadNextAsync();
        using var page = await JsonDocument.ParseAsync(response.EnsureSuccessStatusCode().Content);

        return page.RootElement.GetProperty("Documents").Deserialize<ViewItem[]>(Json)!;
    }

    async Task Store(ViewDocument document)
    {
        var (partition, id) = (document.Partition, ViewItem.IdOf(document.Key));
        var body = JsonSerializer.SerializeToUtf8Bytes(await Pack(id, document), Json);
        var stored = versions.Find((partition, id));

        while (!(stored?.Position >= document.Position))
        {
            using var content = new MemoryStream(body);
            using var response = stored is null
                ? await container.CreateItemStreamAsync(content, new(partition))
                : await container.ReplaceItemStreamAsync(
                    content, id, new(partition), new() { IfMatchEtag = stored.ETag });

            var overtaken = response.StatusCode is HttpStatusCode.Conflict or HttpStatusCode.PreconditionFailed;
            if (!overtaken && !(stored is not null && response.StatusCode is HttpStatusCode.NotFound))
            {
                versions.Keep((partition, id), new(document.Position, response.EnsureSuccessStatusCode().Headers.ETag));
                return;
            }

            stored = await Read(partition, id) is { } item ? new(item.Position, item.ETag) : null;
        }
    }

    async Task<ViewItem?> Read(string partition, string id)
    {
        using var response = await container.ReadItemStreamAsync(id, new(partition));
        if (response.StatusCode is HttpStatusCode.NotFound) return null;

        var item = (await JsonSerializer.DeserializeAsync<ViewItem>(response.EnsureSuccessStatusCode().Content, Json))!;
        versions.Keep((partition, id), new(item.Position, item.ETag));

        return item;
    }

    async Task<ViewItem> Pack(string id, ViewDocument document)
    {
        var (partition, key, position, json, tag) = document;
        if (json.Length <= LargestJson)
            return new(id, partition, key, position, tag, Encoding.UTF8.GetString(json.Span));

        var name = $"views/{ViewItem.IdOf(partition)}/{id}/{position}";
        await documents.Put(name, json.ToArray());

        return new ViewItem(id, partition, key, position, tag, Json: null, name);
    }

    async ValueTask<ViewDocument> Open(ViewItem item) => new(
        item.Partition,
        item.Key,
        item.Position,
        item.Blob is { } name ? (await documents.Get(name))! : Encoding.UTF8.GetBytes(item.Json!),
        item.Tag);

    sealed record Version(long Position, string? ETag);
}
