namespace Venue.Engine.Clearing;

/// <summary>Splits a long position, so that what the clearing house holds can be delivered (Procedure III).</summary>
internal static class Splitting
{
    public static IEnumerable<IEvent> Run(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var (booking, costs) = (new Booking(house, today), new List<IEvent>());

        foreach (var (isin, held) in house.InBox())
        {
            // Those that the box covers whole go first. Where the rule draws lots, the id decides.
            var (box, waiting) = (held, new List<Position>());
            foreach (var position in house.PositionsIn(isin).Where(each => each.Quantity > 0 && each.Date <= today))
            {
                if (position.Quantity <= box) box -= position.Quantity;
                else waiting.Add(position);
            }

            var original = waiting.Where(each => IsLarge(house, each) && !house.HasNotice(each))
                .OrderBy(each => each.Date).ThenBy(each => each.Quantity).FirstOrDefault();
            if (box == 0 || original is null) continue;

            booking.Add(booking.Take(original, box));
            booking.Add(booking.Take(booking.Find(original.Id)!, original.Quantity - box));
            costs.AddRange(BoxCosts.OfSplit(house, isin, today));
        }

        return [.. booking.Done(), .. costs];
    }

    /// <summary>Any size is split while an offer runs, or ahead of an Italian dividend (IV.2.B, IV.3.A).</summary>
    static bool IsLarge(ClearingHouse house, Position position) =>
        house.Convert(position.Cash.Amount, position.Cash.Currency, Currency.Eur) > house.Settings.SplitAbove
        || house.IsUnderOffer(position.Isin)
        || (house.MarketOf(position.Isin).Id is HomeMarket.Italy && house.Entitlements.Values.Any(
            each => each.Action.Isin == position.Isin));
}
