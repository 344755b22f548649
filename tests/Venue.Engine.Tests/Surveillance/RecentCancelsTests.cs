using Venue.Engine.Surveillance;
using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Surveillance;

public sealed class RecentCancelsTests
{
    [Fact]
    public void A_trade_reaches_what_a_search_of_every_cancel_finds()
    {
        var (random, now, window) = (new Random(1), Times.At("10:00"), Duration.FromSeconds(30));
        var cancels = new RecentCancels<int>(window);
        var plain = new List<(Instant Time, Side Side, int Limit, int Id)>();

        for (var id = 0; id < 20_000; id++)
        {
            var (side, price) = (random.Next(2) == 0 ? Side.Buy : Side.Sell, random.Next(1, 40));
            now += Duration.FromSeconds(random.Next(2));
            if (random.Next(20) > 0)
            {
                cancels.Add(now, side, Price.From(price), id);
                plain.Add((now, side, price, id));
                continue;
            }

            var reached = plain.FindAll(it => it.Side is Side.Buy ? it.Limit >= price : it.Limit <= price);
            plain.RemoveAll(reached.Contains);

            Assert.Equal(
                reached.Where(it => now - it.Time <= window).Select(it => (it.Time, it.Id)),
                cancels.TakeReached(now, Price.From(price)));
        }
    }
}
