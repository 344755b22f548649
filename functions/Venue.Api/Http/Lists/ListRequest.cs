using Microsoft.AspNetCore.Mvc;
using Venue.Api.Files;

namespace Venue.Api;

internal enum ListFormat
{
    Json,
    Csv,
    Xlsx,
}

internal enum ListOrder
{
    Ascending,
    Descending,
}

/// <summary>
/// What every list takes in its URL. Bind it with <c>[AsParameters]</c>, and return one of its pages.
/// </summary>
/// <param name="Limit">Items on a page. A file has every item unless this is given.</param>
/// <param name="Cursor">From the previous page's <c>next</c>.</param>
/// <param name="Order">Histories run from oldest to newest unless this is <c>descending</c>.</param>
/// <param name="Bom">Starts a CSV file with a byte-order mark, for Excel.</param>
internal readonly record struct ListRequest(
    HttpContext Context,
    [FromServices] Exchange Exchange,
    [FromQuery(Name = "limit")] int? Limit,
    [FromQuery(Name = "cursor")] string? Cursor,
    [FromQuery(Name = "order")] Param<ListOrder>? Order,
    [FromQuery(Name = "format")] Param<ListFormat>? Format,
    [FromQuery(Name = "bom")] bool? Bom)
{
    bool IsMarked => Bom is true && (Format?.Value is ListFormat.Csv ? true : throw Csv.MarkWithoutCsv());

    bool Descending => Order?.Value is ListOrder.Descending;

    int Size => Limit switch
    {
        null => Format?.Value is null or ListFormat.Json ? Limits.UsualPage : Limits.ExportRows,
        >= 1 and <= Limits.LargestPage => Limit.Value,
        _ => throw Problems.Malformed($"'limit' must be from 1 to {Limits.LargestPage}."),
    };

    public Task<ListResult<T>> Of<T>(Partition<T> partition, ViewQuery? query = null) where T : class =>
        Of([partition], item => item, query);

    public Task<ListResult<TItem>> Of<T, TItem>(Partition<T> partition, Func<T, TItem?> show, ViewQuery? query = null)
        where T : class where TItem : class => Of([partition], show, query);

    /// <summary>A page of view documents.</summary>
    /// <param name="show">Gives each document's item, or null to leave it out.</param>
    public async Task<ListResult<TItem>> Of<T, TItem>(
        IEnumerable<Partition<T>> partitions, Func<T, TItem?> show, ViewQuery? query = null)
        where T : class where TItem : class
    {
        var (items, next, size) = (new List<TItem>(), Cursor, Size);
        query = (query ?? new ViewQuery()) with { Descending = Descending };
        var isLarge = false;

        do
        {
            if (!isLarge && items.Count >= Limits.LargestPage)
            {
                isLarge = true;
                await Throttle.Of(Context).StartLargeFile(Context);
            }

            var limit = Math.Min(size - items.Count, ViewQuery.Largest);
            var page = await Exchange.Views.Page(partitions, query.Past(next) with { Limit = limit });
            items.AddRange(page.Items.Select(show).OfType<TItem>());
            next = page.Next;
        }
        while (next is not null && items.Count < size);

        return new ListResult<TItem>(items, next, Format?.Value ?? ListFormat.Json, IsMarked);
    }

    /// <summary>A page of items that are all in memory, and already in order.</summary>
    public ListResult<T> InOrder<T>(IEnumerable<T> items) where T : class
    {
        var all = items.ToList();
        var places = new Dictionary<T, int>(ReferenceEqualityComparer.Instance);
        foreach (var (place, item) in all.Index()) places[item] = place;

        return Of(all, item => ViewKey.Of(places[item]));
    }

    /// <summary>A page of items that are all in memory, in the order of their keys.</summary>
    public ListResult<T> Of<T>(IEnumerable<T> items, Func<T, string> key)
    {
        var (cursor, sign, size) = (Cursor, Descending ? -1 : 1, Size);
        var later = items.Where(item => cursor is null || sign * string.CompareOrdinal(key(item), cursor) > 0);
        var sorted = Descending
            ? later.OrderByDescending(key, StringComparer.Ordinal)
            : later.OrderBy(key, StringComparer.Ordinal);
        var page = sorted.Take(size + 1).ToList();

        return new ListResult<T>(
            [.. page.Take(size)],
            page.Count > size ? key(page[size - 1]) : null,
            Format?.Value ?? ListFormat.Json,
            IsMarked);
    }
}
