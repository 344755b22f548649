using Venue.Engine.Listing;

namespace Venue.Fix;

/// <summary>A price level, an auction's indicative price, or a trade.</summary>
/// <param name="Price">None for the level of market orders.</param>
internal sealed record MarketEntry(string Type, Price Price, long Size, int? Orders = null)
{
    public const string Bid = "0";
    public const string Offer = "1";
    public const string Trade = "2";
    public const string Indicative = "4";

    public const string Added = "0";
    public const string Changed = "1";
    public const string Deleted = "2";

    const string Theoretical = "5";

    static readonly int[] Figures =
    [
        Tags.MDEntryPx, Tags.MDEntrySize, Tags.MDEntryDate, Tags.MDEntryTime, Tags.OpenCloseSettlFlag,
        Tags.NumberOfOrders, Tags.Text,
    ];

    public string? TradeId { get; init; }

    public Instant? Time { get; init; }

    public string? Flag { get; init; }

    public (string, Price) Key => (Type, Price);

    public static IEnumerable<MarketEntry> Of(PublicBook book) =>
    [
        .. book.Bids.Select(level => new MarketEntry(Bid, level.Price, level.Quantity, level.Orders)),
        .. book.Asks.Select(level => new MarketEntry(Offer, level.Price, level.Quantity, level.Orders)),
        .. book.Indicative is { } auction
            ? [new MarketEntry(Indicative, auction.Price, auction.Volume)]
            : Array.Empty<MarketEntry>(),
    ];

    public Group InSnapshot() => Filled(Fields.NewGroup(Tags.NoMDEntries, [Tags.MDEntryType, .. Figures]));

    public Group InIncrement(string action, Instrument instrument) => Filled(Fields.NewGroup(
            Tags.NoMDEntries,
            [
                Tags.MDUpdateAction, Tags.MDEntryType, Tags.MDEntryID,
                Tags.Symbol, Tags.SecurityID, Tags.SecurityIDSource, .. Figures,
            ]))
        .With(Tags.MDUpdateAction, action)
        .With(Tags.MDEntryID, TradeId)
        .With(instrument);

    Group Filled(Group group)
    {
        if (Time is { } time)
            group.WithTime(Tags.MDEntryDate, time, "yyyyMMdd").WithTime(Tags.MDEntryTime, time, "HH:mm:ss.fff");

        return group.With(Tags.MDEntryType, Type)
            .With(Tags.MDEntryPx, Price.OrNull())
            .With(Tags.MDEntrySize, Size)
            .With(Tags.OpenCloseSettlFlag, Type is Indicative ? Theoretical : null)
            .With(Tags.NumberOfOrders, Orders)
            .With(Tags.Text, Flag);
    }
}
