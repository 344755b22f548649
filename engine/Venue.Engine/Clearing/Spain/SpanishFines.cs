namespace Venue.Engine.Clearing;

/// <summary>A Spanish delivery that misses its day is put in again, and fined by its value (IX, 3.11).</summary>
internal static class SpanishFines
{
    public static IEnumerable<IEvent> Charge(ClearingHouse house, Instant now) => house.Positions.InOrder()
        .Where(each => each.Quantity < 0 && house.MarketOf(each.Isin).Id is HomeMarket.Spain)
        .Where(each => each.ReportedFailing || (house.Instruments[each.Isin].HeldHere && each.AwaitsPayment is null))
        .Where(each => house.CalendarOf(each.Isin).After(each.Date) == VenueTime.DateOf(now))
        .Select(each => new DeliveryFined(
            each.Member, each.Id, (each.Cash * (-house.Settings.SpanishFine / 100)).Rounded()))
        .Where(fine => fine.Amount.Amount > 0);
}

[Stored("clearing/delivery-fined")]
internal sealed record DeliveryFined(MemberId Member, string Position, Money Amount) : Event<ClearingHouse>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) =>
        [new(Member, Fee.Fine, Market.Clearing, Position, "A Spanish delivery missed its day") { Amount = Amount }];

    public override void Apply(ClearingHouse house) { }
}
