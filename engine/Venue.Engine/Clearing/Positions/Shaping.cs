namespace Venue.Engine.Clearing;

/// <summary>
/// While a box would be costly, buyers' instructions are cut to mirror the sellers', so that whatever one seller
/// delivers can go straight on (Procedures IV.2.B and IV.3.A).
/// </summary>
internal static class Shaping
{
    const int DaysBeforeItalianDividend = 10;

    public static bool IsShaped(this ClearingHouse house, Isin isin, LocalDate today) =>
        house.IsUnderOffer(isin)
        || (house.MarketOf(isin).Id is HomeMarket.Italy && house.Entitlements.Values.Any(each =>
            each.Action is { Cash: not null } dividend
            && dividend.Isin == isin
            && today >= house.CalendarOf(isin).Plus(dividend.ExDate, -DaysBeforeItalianDividend)));

    /// <summary>A notice names its position, which must then stay whole.</summary>
    public static bool HasNotice(this ClearingHouse house, Position position) => house.Offers.Values.Any(offer =>
        offer.Notional is null
        && offer.Requests.Any(request => request.Position == position.Id && request.Quantity > 0));

    /// <summary>Positions that are about to be instructed, with those of the buyers in their shapes.</summary>
    public static List<Position> Shape(ClearingHouse house, Booking booking, List<Position> positions)
    {
        if (house.Offers.Count + house.Entitlements.Count == 0) return positions;

        var shaped = new List<Position>();
        foreach (var group in positions.GroupBy(each => (each.Isin, each.Date, each.Cash.Currency)))
        {
            var sales = new Stack<long>(
                house.IsShaped(group.Key.Isin, booking.Today)
                    ? group.Where(each => each.Quantity < 0).Select(each => -each.Quantity).Reverse()
                    : []);

            foreach (var position in group)
            {
                var isWhole = position.Quantity <= 0 || position.Registrations is not null || house.HasNotice(position);

                if (isWhole || Sizes(position.Quantity, sales) is not [_, _, ..] sizes) shaped.Add(position);
                else shaped.AddRange(sizes.Select(size => booking.Add(booking.Take(booking.Find(position.Id)!, size))));
            }
        }

        return shaped;
    }

    static List<long> Sizes(long quantity, Stack<long> sales)
    {
        var sizes = new List<long>();
        while (quantity > 0)
        {
            var sale = sales.TryPop(out var next) ? next : quantity;
            if (sale > quantity) sales.Push(sale - quantity);

            sizes.Add(Math.Min(sale, quantity));
            quantity -= sizes[^1];
        }

        return sizes;
    }
}
