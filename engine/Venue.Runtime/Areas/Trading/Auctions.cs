using Venue.Engine.Trading;

namespace Venue.Runtime.Trading;

/// <summary>An auction that found a price. Its curves hold hidden volume, which only supervision may see.</summary>
internal sealed record HeldAuction(Instant Time, AuctionPriced Auction)
{
    public static Partition<HeldAuction> Of(Isin isin) => new($"auctions/{isin}");
}

internal sealed class Auctions : Projection<Book>
{
    protected override ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is not AuctionPriced auction) return default;

        // Keys reach the public in links, so this one is the number of the auction's first trade, not its position.
        var key = ViewKey.Of(views.Entry.Event<Traded>().Number);

        return views.Put(HeldAuction.Of(Book.IsinOf(views.Stream)), key, new HeldAuction(views.Time, auction));
    }
}
