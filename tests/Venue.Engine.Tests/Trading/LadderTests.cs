using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

public sealed class LadderTests
{
    /// <summary>Slots and levels are used again, and the order at which a search stopped often leaves.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void Orders_that_keep_their_stamps_come_back_in_time_order(int most)
    {
        var (random, orders) = (new Random(most), new LiveOrders());
        var plain = new List<(long Id, decimal Price, bool IsQueued)>();

        for (var id = 1; id <= 20_000; id++)
        {
            var at = random.Next(most);
            if (at >= plain.Count)
            {
                var bid = new NewOrder(Market.OwnerOf("ALFMT"), Side.Buy, 1, Price.From(random.Next(1, 4)));
                orders.Add(id, bid, bid.Price, default);
                plain.Add((id, bid.Price.ToDecimal(), false));
                continue;
            }

            var slot = orders.Find(plain[at].Id);
            plain[at] = plain[at] with { IsQueued = !plain[at].IsQueued };
            if (random.Next(4) == 0)
            {
                orders.Remove(slot);
                plain.RemoveAt(at);
            }
            else if (plain[at].IsQueued)
            {
                orders.Place(slot, Lane.Visible);
            }
            else
            {
                orders.Unplace(slot);
            }

            Assert.Equal(
                plain.Where(it => it.IsQueued).OrderByDescending(it => it.Price).Select(it => it.Id),
                orders.Bids.Visible.InPriority().Take(most + 1).Select(queued => orders[queued].Id));
        }
    }
}
