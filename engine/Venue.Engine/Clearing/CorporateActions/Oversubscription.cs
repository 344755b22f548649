namespace Venue.Engine.Clearing;

/// <param name="Parties">The new shares that each buyer asks for and, below zero, the rights each seller owed.</param>
internal sealed record Oversubscription(VoluntaryEvent Offer, IReadOnlyList<NotionalRights> Parties);

/// <summary>
/// The issuer's agent has said how much of what was oversubscribed it accepts. Each buyer gets that share, rounded
/// down, and the liable sellers deliver it in proportion to the rights that they owed (Procedure IV.3.E).
/// </summary>
[Stored("clearing/accept-oversubscription")]
internal sealed record AcceptOversubscription(string OfferId, decimal Percent) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (house.Oversubscriptions.GetValueOrDefault(OfferId) is not var (announced, parties))
            return Refusal.Unknown("unknown-offer", "No oversubscription of that offer awaits an answer.");
        if (Percent is < 0 or > 100) return new Refusal("bad-rate", "It is 0 to 100 percent.", Field: "percent");

        var offer = announced with
        {
            PayDate = LocalDate.Max(announced.PayDate, house.CalendarOf(announced.Isin).After(context.Today)),
        };
        List<NotionalRights> shares =
        [
            .. parties.Where(each => each.Quantity > 0)
                .Select(each => each with { Quantity = Distribution.WholeUnits(each.Quantity * Percent / 100) }),
        ];
        var sellers = parties.Where(each => each.Quantity < 0).ToList();
        var (left, rights) = (shares.Sum(each => each.Quantity), sellers.Sum(each => each.Quantity));

        // The oldest take what rounding leaves.
        foreach (var seller in sellers)
        {
            var part = (long)Math.Ceiling((decimal)left * seller.Quantity / rights);

            shares.Add(seller with { Quantity = -part });
            (left, rights) = (left - part, rights - seller.Quantity);
        }

        var booking = new Booking(house, context.Today);
        shares.RemoveAll(each => each.Quantity == 0);
        foreach (var each in shares) booking.Add(offer.Subscription(house, each.In(offer, house), each.Quantity));

        return Decision.Of([.. booking.Done(), new OversubscriptionAccepted(new(offer, shares))]);
    }
}

[Stored("clearing/oversubscription-asked")]
internal sealed record OversubscriptionAsked(Oversubscription Asked) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Oversubscriptions[Asked.Offer.Id] = Asked;
}

/// <param name="Accepted">With the new shares that each party receives or delivers.</param>
[Stored("clearing/oversubscription-accepted")]
internal sealed record OversubscriptionAccepted(Oversubscription Accepted) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Oversubscriptions.Remove(Accepted.Offer.Id);
}
