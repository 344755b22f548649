using Venue.Engine.Trading;

namespace Venue.Engine.Surveillance;

/// <summary>A member's orders, amendments and cancellations, divided by its trades, less one.</summary>
internal sealed class OrderToTradeRatios(Thresholds thresholds) : IDetector
{
    readonly Dictionary<MemberId, Counts> members = [];

    public void See(Instant time, IEvent fact)
    {
        switch (fact)
        {
            case OrderEntered it:
                Of(it.Order.Owner.Member, time).Entered++;
                break;
            case OrderAmended it:
                Of(it.Owner.Member, time).Amended++;
                break;
            case OrderRemoved { Reason: RemovalReason.Cancelled or RemovalReason.QuoteReplaced } it:
                Of(it.Owner.Member, time).Cancelled++;
                break;
            case QuoteEntered it:
                Of(it.Member, time).Quoted = true;
                break;
            case Traded it:
                Of(it.Buy.Owner.Member, time).Trades++;
                Of(it.Sell.Owner.Member, time).Trades++;
                break;
        }
    }

    public IEnumerable<Finding> Findings()
    {
        foreach (var (member, it) in members)
        {
            var messages = it.Entered + it.Amended + it.Cancelled;
            var ratio = (decimal)messages / Math.Max(1, it.Trades) - 1;
            var most = it.Quoted ? thresholds.MarketMakerOrderToTrade : thresholds.OrderToTrade;
            if (messages < thresholds.LeastMessages || ratio <= most) continue;

            var counts = $"Since {it.First.InWords()}: entered {it.Entered:N0}, amended {it.Amended:N0}, "
                + $"cancelled {it.Cancelled:N0}, trades {it.Trades:N0}.";
            yield return new Finding(
                AlertKind.OrderToTradeRatio,
                member,
                $"An order-to-trade ratio of {ratio:N1}, where {most:N0} is the threshold.",
                [new Evidence(it.Last, counts)]);
        }
    }

    Counts Of(MemberId member, Instant time)
    {
        if (!members.TryGetValue(member, out var counts)) members[member] = counts = new Counts { First = time };

        counts.Last = time;
        return counts;
    }

    sealed class Counts
    {
        public Instant First;
        public Instant Last;
        public long Entered;
        public long Amended;
        public long Cancelled;
        public long Trades;
        public bool Quoted;
    }
}
