namespace Venue.Fix;

/// <summary>A drop copy sends no orders, so it finds its books in the member's list of orders.</summary>
internal sealed class DropCopySearch(Client client)
{
    const long EveryMilliseconds = 200;

    /// <summary>Books write that list independently, so an order may show after a later one.</summary>
    static readonly Duration Overlap = Duration.FromSeconds(30);

    long searchedAt;

    public async Task FindBooks()
    {
        if (Environment.TickCount64 - searchedAt < EveryMilliseconds) return;

        var (exchange, ledger, now) = (client.Exchange, client.Ledger, client.Exchange.Now);
        var (journal, since) = (exchange.Backend.Journal, ledger.SearchedTo);
        var query = since is { } time ? new ViewQuery(After: ViewKey.Of(time)) : new(Tag: OrderStatus.Open.Word());

        await foreach (var order in exchange.Views.All(MemberOrder.Of(client.Member), query))
        {
            if (ledger.Books.ContainsKey(order.Isin)) continue;

            // At the first logon, orders that are open already are followed from now.
            var stream = Book.Stream(order.Isin);
            var position = since is null
                ? await journal.FinishedThrough(stream)
                : await journal.LastBefore(stream, order.Entered);
            ledger.Keep(new BookCursor(order.Isin, position, exchange.Today));
        }

        ledger.SearchedTo = since is null ? now : Instant.Max(since.Value, now - Overlap);
        searchedAt = Environment.TickCount64;
    }
}
