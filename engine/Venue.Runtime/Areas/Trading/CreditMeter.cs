using Venue.Engine.Listing;
using Venue.Engine.Membership;
using Venue.Engine.Trading;

namespace Venue.Runtime.Trading;

/// <summary>What each of a member's traders has open, and has traded today, in every book.</summary>
internal sealed class CreditMeter(LocalDate date)
{
    public LocalDate Date => date;

    public Dictionary<(UserId User, Currency Currency), CreditUse> Used { get; } = [];

    public static async Task<CreditMeter> Read(Exchange exchange, MemberId member)
    {
        var (views, meter, books) = (exchange.Views, new CreditMeter(exchange.Today), new Dictionary<Isin, BookStatus>());

        // Orders first: one that fills between the two reads is then counted twice, and not missed.
        await foreach (var order in views.All(MemberOrder.Of(member), new(Tag: OrderStatus.Open.Word())))
        {
            if (!books.TryGetValue(order.Isin, out var book))
                books[order.Isin] = book = (await views.Get(BookStatus.All, $"{order.Isin}"))!;

            var limit = (order.Price ?? order.StopPrice) is { } price ? Price.From(price) : Price.None;
            var worst = order is { Side: Side.Buy, Price: not null } ? limit : Price.Max(limit, book.ReferencePrice);
            meter.Add(order.User, book.Instrument.Currency, new(book.Instrument.Class.Value(worst, order.OpenQuantity), 0));
        }

        await foreach (var trade in views.All(MemberTrade.Of(member), new(After: ViewKey.Of(VenueTime.StartOf(meter.Date)))))
        {
            if (!trade.Cancelled) meter.Add(trade.User, trade.Currency, new(0, trade.Value));
        }

        return meter;
    }

    public void Add(UserId user, Currency currency, CreditUse more) =>
        Used[(user, currency)] = Used.GetValueOrDefault((user, currency)) + more;

    public CreditInUse Of(UserId user, Currency currency) => new(
        Used.Where(it => it.Key.Currency == currency).Aggregate(default(CreditUse), (sum, it) => sum + it.Value),
        Used.GetValueOrDefault((user, currency)));
}
