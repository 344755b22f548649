namespace Venue.Engine.Clearing;

/// <summary>
/// No depository reports on a security that is held elsewhere. A delivery is taken as made on its day unless staff
/// report it failing, and the clearing house delivers on what it has received, oldest first.
/// </summary>
internal static class OutsideSettlement
{
    public static IEnumerable<IEvent> Run(ClearingHouse house, Instant now, bool deliveries)
    {
        var today = VenueTime.DateOf(now);
        var (booking, box) = (new Booking(house, today), new Dictionary<Isin, long>(house.Box));
        var due = house.Positions.InOrder()
            .Where(each => each is { Withheld: false, ReportedFailing: false } && each.Date <= today)
            .Where(each => !house.Instruments[each.Isin].HeldHere && each.Quantity <= 0 == deliveries)
            .OrderBy(each => each.Date);

        foreach (var position in due.Where(each => each.Quantity <= box.GetValueOrDefault(each.Isin) || deliveries))
        {
            box[position.Isin] = box.GetValueOrDefault(position.Isin) - position.Quantity;
            booking.Put(position with { Status = PositionStatus.Settled });
        }

        return booking.Done();
    }
}

[Stored("clearing/report-failing")]
internal sealed record ReportFailing(string Id, bool Failing) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Positions.TryGetValue(Id, out var position))
            return Refusal.Unknown("unknown-position", "There is no such open position.");
        if (house.Instruments[position.Isin].HeldHere)
            return Refusal.Conflict("held-here", "The venue's depository reports on this security itself.");

        var booking = new Booking(house, context.Today);
        booking.Put(position with { ReportedFailing = Failing });

        return Decision.Of(booking.Done());
    }
}
