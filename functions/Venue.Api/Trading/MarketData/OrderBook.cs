using Venue.Engine.Trading;

namespace Venue.Api.Trading;

/// <param name="Price">Null for market orders.</param>
internal sealed record BookLevel(decimal? Price, long Quantity, int Orders);

/// <summary>Where a crossed book would uncross now.</summary>
internal sealed record Indicative(decimal Price, long Volume, long Surplus, Side? SurplusSide)
{
    public static Indicative From(AuctionPrice auction) => new(
        auction.Price.ToDecimal(),
        auction.Volume,
        Math.Abs(auction.Surplus),
        auction.Surplus switch { > 0 => Side.Buy, < 0 => Side.Sell, _ => null });
}

/// <summary>The public book. It is empty outside trading, and shows little during a call.</summary>
/// <param name="Corrections">Trades cancelled or reversed so far. When it rises, read the tape again.</param>
internal sealed record OrderBook(
    Phase Phase,
    CallStage Stage,
    Instant? PhaseUntil,
    IReadOnlyList<BookLevel> Bids,
    IReadOnlyList<BookLevel> Asks,
    Indicative? Indicative,
    decimal? ReferencePrice,
    long Corrections)
{
    public const int UsualDepth = 20;

    public static int CheckDepth(int? depth) => depth switch
    {
        null => UsualDepth,
        >= 1 and <= Limits.LargestPage => depth.Value,
        _ => throw Problems.Malformed($"'depth' must be from 1 to {Limits.LargestPage}."),
    };

    public static OrderBook From(Book book, int depth)
    {
        var (bids, asks, indicative) = PublicBook.Of(book, depth);

        return new OrderBook(
            book.Phase,
            book.Session.Stage,
            book.Session.Until,
            Array.ConvertAll(bids, Show),
            Array.ConvertAll(asks, Show),
            indicative is null ? null : Indicative.From(indicative),
            book.LastPrice.OrNull(),
            book.Corrections);
    }

    static BookLevel Show(PriceLevel level) => new(level.Price.OrNull(), level.Quantity, level.Orders);
}
