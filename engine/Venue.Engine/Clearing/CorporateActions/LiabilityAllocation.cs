namespace Venue.Engine.Clearing;

/// <summary>
/// Passes buyers' notices to the oldest failing sellers (Procedure IV.3). Requests are met in their order, as far as
/// there are sellers. <see cref="BoxTender"/> has seen to what the clearing house could meet itself.
/// </summary>
internal sealed class LiabilityAllocation(ClearingHouse house, VoluntaryEvent offer, LocalDate today)
{
    readonly Booking booking = new(house, today);
    readonly List<Position> qualifying = offer.Qualifying(house);
    readonly List<Liability> notices = [];
    readonly List<NotionalRights> subscribed = [];

    public Decision Run()
    {
        var sellers = qualifying.FindAll(each => each.Quantity < 0);
        var (met, supply) = (new List<Liability>(), -sellers.Sum(each => each.Quantity));
        var asking = new List<NotionalRights>();

        foreach (var request in offer.Requests)
        {
            if (qualifying.Find(each => each.Id == request.Position) is not { } buyer) continue;
            if (Math.Min(supply, Math.Min(request.Quantity, buyer.Quantity)) is not (> 0 and var units)) continue;

            if (request.Italian is { } claim) Compensate(buyer, units, claim);
            else Settle(buyer, units);

            if (request.Oversubscription is > 0 and { } more)
                asking.Add(NotionalRights.Of(buyer) with { Quantity = more });
            met.Add(request with { Quantity = units });
            supply -= units;
        }

        var liable = Draw(met.Where(each => each.Italian is null).Sum(each => each.Quantity));
        foreach (var (seller, units) in liable) Settle(seller, units);

        var owing = liable.Select(each => NotionalRights.Of(each.Seller) with { Quantity = -each.Units });
        var terms = offer with { Requests = [] };
        IEvent[] awaited = asking.Count == 0 ? [] : [new OversubscriptionAsked(new(terms, [.. asking, .. owing]))];
        var fails = RecordedFail.Of(house, sellers, LossKind.VoluntaryEvent, offer.Expires);

        var allocated = new LiabilityAllocated(offer with { Requests = met }, notices, fails);
        var passed = new PassedOn(offer.Id, offer.PayDate, offer.Notional is null ? [] : subscribed, Subscribed: true);

        return Decision.Of([.. booking.Done(), allocated, .. awaited, .. passed.Noted()]);
    }

    /// <summary>The latest requests are met from the box, since the sellers answer for the earliest.</summary>
    public Decision FromBox(long tendered)
    {
        var (left, met, rest) = (tendered, new List<Liability>(), new List<Liability>());

        foreach (var request in offer.Requests.Reverse())
        {
            var buyer = qualifying.Find(each => each.Id == request.Position);
            var units = Math.Min(left, Math.Min(request.Quantity, buyer?.Quantity ?? 0));

            rest.Insert(0, request with { Quantity = request.Quantity - units });
            if (units == 0) continue;

            Settle(buyer!, units);
            met.Add(request with { Quantity = units });
            left -= units;
        }

        var after = offer with { Requests = rest, FromBox = tendered };
        return Decision.Of([.. booking.Done(), new BoxTendered(after, met)]);
    }

    List<(Position Seller, long Units)> Draw(long wanted)
    {
        var drawn = new List<(Position, long)>();
        foreach (var seller in qualifying.Where(each => each.Quantity < 0).TakeWhile(_ => wanted > 0))
        {
            var noticed = notices.Where(each => each.Position == seller.Id).Sum(each => each.Quantity);
            if (Math.Min(wanted, -seller.Quantity - noticed) is not (> 0 and var units)) continue;

            drawn.Add((seller, units));
            notices.Add(new(seller.Id, seller.Member, units));
            wanted -= units;
        }

        return drawn;
    }

    /// <summary>
    /// A tender or an exchange cancels the fail. Rights leave it standing, and add the new shares (IV.3.D, E).
    /// </summary>
    void Settle(Position position, long units)
    {
        var signed = Math.Sign(position.Quantity) * units;
        var fresh = offer.Subscription(house, position, Distribution.WholeUnits(signed * offer.Ratio));

        if (offer.Kind is OfferKind.Rights)
        {
            booking.Add(fresh);
            subscribed.Add(NotionalRights.Of(position) with { Quantity = signed });
            return;
        }

        var original = booking.Take(position, units).Cash;
        if (offer.Kind is OfferKind.Exchange) booking.Add(fresh with { Cash = original });
        else booking.Pay(position, original - offer.Subscription(house, position, signed).Cash, offer.PayDate);
    }

    /// <summary>The buyer pays that much less for its shares, and the sellers get that much less.</summary>
    void Compensate(Position buyer, long units, ItalianClaim claim)
    {
        var left = Cents.Round(units * claim.Price * house.Settings.ItalianRights / 100 + claim.Charges);
        Lower(buyer, left);

        foreach (var (seller, part) in Draw(units))
        {
            var share = Cents.Round(left * part / units);

            Lower(seller, -share);
            (left, units) = (left - share, units - part);
        }

        void Lower(Position position, decimal amount)
        {
            var latest = booking.Find(position.Id)!;

            booking.Put(latest with { Cash = latest.Cash with { Amount = latest.Cash.Amount - amount } });
        }
    }
}

/// <param name="Offer">With the requests as far as they were met.</param>
[Stored("clearing/liability-allocated")]
internal sealed record LiabilityAllocated(
    VoluntaryEvent Offer, IReadOnlyList<Liability> Notices, IReadOnlyList<RecordedFail> Fails)
    : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        house.Offers.Remove(Offer.Id);
        house.Fails.AddRange(Fails);
    }
}
