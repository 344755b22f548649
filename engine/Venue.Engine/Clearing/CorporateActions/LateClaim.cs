namespace Venue.Engine.Clearing;

/// <summary>In Portugal a claim is gross until the 15th of the month after its payment, and then net (IV.2.B).</summary>
/// <param name="Cash">What its position is for after <paramref name="Until"/>.</param>
internal sealed record LateClaim(LocalDate Until, Money Cash)
{
    public static LateClaim After(LocalDate paid, Money cash) =>
        new(paid.PlusMonths(1).With(DateAdjusters.DayOfMonth(15)), cash);

    public static IEnumerable<IEvent> Rerate(ClearingHouse house, Instant now)
    {
        var booking = new Booking(house, VenueTime.DateOf(now));
        foreach (var claim in house.Positions.InOrder().Where(each => each.Late?.Until < booking.Today))
            booking.Put(claim with { Cash = claim.Late!.Cash, Late = null });

        return booking.Done();
    }
}
