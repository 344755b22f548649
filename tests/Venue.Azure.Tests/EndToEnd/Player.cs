using Venue.Runtime.Trading;

namespace Venue.Azure.Tests;

/// <summary>Plays a workload into one book, and knows the book's id for each of its orders.</summary>
sealed class Player(Isin isin)
{
    readonly Dictionary<int, long> ids = [];

    /// <summary>One request after another, since only an answer shows that a command has taken its place.</summary>
    public async Task Over(Client trader, IEnumerable<Step> steps)
    {
        foreach (var step in steps)
        {
            var (path, price) = ($"/instruments/{isin}/orders", step.Cents / 100m);
            if (ids.TryGetValue(step.Order, out var id))
            {
                path += $"/{TradingIds.Order(isin, id)}";
                (price is null ? await trader.Delete(path) : await trader.Patch(path, new { price })).Succeeded();
                continue;
            }

            var (side, condition) = (step.Buys ? "buy" : "sell", step.Immediate ? "ioc" : null);
            var order = await trader.Post(
                path, new { side, price, quantity = step.Quantity, condition, clientId = "C1", decisionMaker = "D1" });
            Assert.True(TradingIds.TryParseOrder(order.Succeeded().Text("id"), isin, out id));
            ids[step.Order] = id;
        }
    }

    /// <summary>
    /// Many at once, which the queue keeps in order. An order's id is its time, so it is known ahead.
    /// </summary>
    public async Task Into(Exchange exchange, IEnumerable<Step> steps, Instant from)
    {
        var envelopes = steps.Select((step, index) =>
        {
            var time = from + Duration.FromMilliseconds(index);
            return new Envelope(Guid.NewGuid(), time, CommandOf(step, time));
        });

        foreach (var some in envelopes.Chunk(1000))
        {
            var entries = await Task.WhenAll(some.Select(envelope => exchange.Queue.Send(Book.Stream(isin), envelope)));
            Assert.All(entries, entry => Assert.Null(entry.Refusal));
        }
    }

    public async Task<List<(int Buy, int Sell, decimal Price, long Quantity)>> Trades(IJournal journal)
    {
        var numbers = ids.ToDictionary(pair => pair.Value, pair => pair.Key);

        return await journal.Entries(Book.Stream(isin), 0)
            .SelectMany(entries => entries.SelectMany(entry => entry.Events.OfType<Traded>()))
            .Select(
                each => (numbers[each.Buy.OrderId], numbers[each.Sell.OrderId], each.Price.ToDecimal(), each.Quantity))
            .ToListAsync();
    }

    BookCommand CommandOf(Step step, Instant time)
    {
        if (step.Cents is not { } cents) return new CancelOrder(ids[step.Order], default);

        var price = Price.From(cents / 100m);
        if (!ids.TryAdd(step.Order, time.ToUnixTimeTicks()))
            return new AmendOrder(ids[step.Order], new(price), default);

        var (side, condition) = (step.Buys ? Side.Buy : Side.Sell, step.Immediate ? Condition.Ioc : Condition.None);
        return new EnterOrder(new NewOrder(Market.Alfa, side, step.Quantity, price, Condition: condition));
    }
}
