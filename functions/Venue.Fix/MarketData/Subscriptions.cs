using Venue.Engine.Listing;

namespace Venue.Fix;

/// <summary>Something that a client is told of one book now, and again whenever it looks different.</summary>
internal interface IFeed
{
    Instrument Instrument { get; }

    Task Publish();
}

/// <summary>A connection's subscriptions. They end with it.</summary>
internal sealed class Subscriptions(Client client, BookNews news)
{
    public const string Duplicate = "duplicate-request";
    public const string TooMany = "too-many-subscriptions";
    public const string BadDepth = "bad-depth";
    public const string BadEntryType = "bad-entry-type";
    public const string ByOrder = "depth-by-order";

    const int Most = 1000;
    const string Snapshot = "0";
    const string Subscribe = "1";
    const string Unsubscribe = "2";

    readonly Dictionary<(string Type, string Id), List<IFeed>> feeds = [];

    public Task TakeStatusRequest(Message request) => Take(
        request, Tags.SecurityStatusReqID, [request], instrument => new StatusFeed(client, instrument, request));

    public Task TakeMarketDataRequest(Message request) => Take(
        request,
        Tags.MDReqID,
        [.. request.Groups(Tags.NoRelatedSym)],
        instrument => new DepthFeed(client, news.Tails, instrument, request));

    public async Task Publish()
    {
        foreach (var book in feeds.Values.SelectMany(some => some).GroupBy(feed => feed.Instrument.Isin))
        {
            if (!news.Take(book.Key)) continue;

            foreach (var feed in book) await feed.Publish();
        }
    }

    async Task Take(Message request, int idTag, IReadOnlyList<FieldMap> instruments, Func<Instrument, IFeed> open)
    {
        var (key, kind) = ((request.TypeOf(), request.Raw(idTag)!), request.Raw(Tags.SubscriptionRequestType));
        if (kind is Unsubscribe)
        {
            feeds.Remove(key);
            return;
        }

        if (kind is not (Snapshot or Subscribe)) throw Fields.Unsupported($"SubscriptionRequestType {kind}");
        if (feeds.ContainsKey(key)) throw Problems.Refused(new(Duplicate, "That request id is in use."));
        if (instruments.Count + feeds.Values.Sum(some => some.Count) > Most)
            throw Problems.Refused(new(TooMany, $"A session may follow {Most:N0} things at once."));

        var opened = new List<IFeed>();
        foreach (var named in instruments) opened.Add(open(await client.Instrument(named)));

        foreach (var feed in opened) await feed.Publish();
        if (kind is Subscribe) feeds[key] = opened;
    }
}
