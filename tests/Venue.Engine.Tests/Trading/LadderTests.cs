using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

public sealed class LadderTests
{
    static readonly Lane[] Lanes = [Lane.None, Lane.Visible, Lane.Hidden];

    /// <summary>Slots and levels are used again, and the order at which a search stopped often leaves.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void Orders_that_keep_their_stamps_come_back_in_time_order(int most)
    {
        var (random, orders) = (new Random(most), new LiveOrders());
        var plain = new List<(long Id, Side Side, long Rank, Lane Lane)>();

        for (var id = 1; id <= 20_000; id++)
        {
            var at = random.Next(most);
            if (at >= plain.Count)
            {
                var (side, price) = ((Side)random.Next(2), Price.From(random.Next(1, 3)));
                orders.Add(id, new NewOrder(Market.OwnerOf("ALFMT"), side, 1, price), price, default);
                plain.Add((id, side, Rank.Of(side, price), Lane.None));
                continue;
            }

            var (slot, lane) = (orders.Find(plain[at].Id), Lanes[random.Next(Lanes.Length)]);
            if (random.Next(4) == 0)
            {
                orders.Remove(slot);
                plain.RemoveAt(at);
            }
            else
            {
                orders.Unplace(slot);
                orders.Place(slot, lane);
                plain[at] = plain[at] with { Lane = lane };
            }

            foreach (var queued in plain.Where(it => it.Lane is not Lane.None).GroupBy(it => (it.Side, it.Lane)))
            {
                var ladder = orders.On(queued.Key.Side)[queued.Key.Lane];

                Assert.Equal(
                    queued.OrderByDescending(it => it.Rank).Select(it => it.Id),
                    ladder.InPriority().Take(most + 1).Select(each => orders[each].Id));
            }
        }
    }
}
