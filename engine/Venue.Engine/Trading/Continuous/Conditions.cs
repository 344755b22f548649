namespace Venue.Engine.Trading;

/// <summary>
/// Looks ahead for fill-or-kill and book-or-cancel orders (Malta Stock Exchange Bye-laws, Appendix 4.1, 6).
/// </summary>
internal static class Conditions
{
    /// <summary>
    /// Whether the order would fill whole, inside the price ranges and short of any own order it avoids.
    /// </summary>
    public static bool CanFillWhole(this Book book, in NewOrder order, Price limit)
    {
        if (order.Type is OrderType.Midpoint) return book.CanFillWholeAtMidpoint(order);

        var opposite = book.Orders.On(order.Side.Opposite());
        var corridor = book.Corridor();
        var rank = Rank.Of(order.Side, limit);
        var (visible, hidden) = (opposite.Visible.BestRank, opposite.Hidden.BestRank);
        var needed = order.Quantity;

        while (needed > 0 && Rank.Reaches(rank, Math.Max(visible, hidden)))
        {
            var ladder = visible >= hidden ? opposite.Visible : opposite.Hidden;
            ref var next = ref visible >= hidden ? ref visible : ref hidden;
            var price = next == Rank.Unlimited ? book.PriceAgainstMarketOrder(order.Side, limit) : Rank.ToPrice(next);

            if (!corridor.Contains(price) || !book.Take(ladder.LevelAt(next), order, ref needed)) break;
            next = ladder.RankAfter(next);
        }

        return needed <= 0;
    }

    /// <summary>Whether a limit reaches a visible order, or a hidden one at a price outside the ranges.</summary>
    public static bool WouldTake(this Book book, Side side, Price limit)
    {
        var opposite = book.Orders.On(side.Opposite());
        var rank = Rank.Of(side, limit);
        if (Rank.Reaches(rank, opposite.Visible.BestRank)) return true;

        var corridor = book.Corridor();
        for (var next = opposite.Hidden.BestRank; Rank.Reaches(rank, next); next = opposite.Hidden.RankAfter(next))
        {
            if (!corridor.Contains(Rank.ToPrice(next))) return true;
        }

        return false;
    }

    /// <summary>Counts off what the order could take from a level. False if its own order stops it there.</summary>
    public static bool Take(this Book book, in Level level, in NewOrder order, ref long needed)
    {
        // Refills go behind the own order, so only the peaks ahead of it count.
        var ahead = 0L;
        for (var slot = level.First; order.PreventSelfMatch && slot != Slots.None && ahead < needed;)
        {
            ref var resting = ref book.Orders[slot];
            if (resting.Owner.Member == order.Owner.Member) return false;

            (ahead, slot) = (ahead + resting.Shown, book.Orders.After(slot));
        }

        needed -= level.Open;
        return true;
    }
}
