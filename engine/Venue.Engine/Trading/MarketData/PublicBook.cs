namespace Venue.Engine.Trading;

/// <param name="Price">None for market orders.</param>
internal readonly record struct PriceLevel(Price Price, long Quantity, int Orders);

/// <summary>What anyone may see of a book in its phase (Malta Stock Exchange Bye-laws, Appendix 4.1, 2).</summary>
internal sealed record PublicBook(PriceLevel[] Bids, PriceLevel[] Asks, AuctionPrice? Indicative)
{
    static readonly PublicBook Closed = new([], [], null);

    public static PublicBook Of(Book book, int depth)
    {
        var (bids, asks) = (book.Orders.Bids.Visible.Levels(), book.Orders.Asks.Visible.Levels());

        if (book.Phase is Phase.Continuous) return new(Show(bids, depth), Show(asks, depth), null);
        if (!book.Phase.IsCall()) return Closed;

        return AuctionPrice.Determine(book.Orders, book.LastPrice) is { } indicative
            ? new([], [], indicative)
            : new(Show(bids.Where(IsLimit), 1), Show(asks.Where(IsLimit), 1), null);
    }

    static bool IsLimit(Level level) => level.Rank != Rank.Unlimited;

    static PriceLevel[] Show(IEnumerable<Level> levels, int depth) =>
        [.. levels.Take(depth).Select(level => new PriceLevel(Rank.ToPrice(level.Rank), level.Shown, level.Orders))];
}
