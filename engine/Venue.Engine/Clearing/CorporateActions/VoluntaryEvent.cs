namespace Venue.Engine.Clearing;

internal enum OfferKind
{
    CashTender,
    Exchange,
    Rights,
}

/// <summary>So many units of a position, for which a buyer asks the offer's outcome or a seller is liable.</summary>
internal sealed record Liability(string Position, MemberId Member, long Quantity);

/// <summary>
/// An offer that a failing buyer cannot take up, and so passes to the failing sellers (Procedure IV.3).
/// </summary>
/// <param name="Expires">The acceptance end, deposit or subscription expiration date.</param>
/// <param name="Price">Paid for each unit tendered, or for each new one subscribed.</param>
/// <param name="Ratio">New units for each old one.</param>
/// <param name="OfReceipts">Depositary receipts have earlier deadlines (IV.3, notes 8 and 9).</param>
internal sealed record VoluntaryEvent(
    string Id,
    Isin Isin,
    OfferKind Kind,
    LocalDate Expires,
    LocalDate PayDate,
    decimal Price,
    Isin? NewIsin,
    decimal Ratio,
    IReadOnlyList<Liability> Requests,
    bool OfReceipts = false)
{
    public Instant RequestBy => ClearingDay.InLondon(ClearingHouse.Calendar.Plus(Expires, OfReceipts ? -2 : 1), 9);

    public Instant AllocateAt => OfReceipts
        ? ClearingDay.InLondon(Expires, 11)
        : ClearingDay.InLondon(ClearingHouse.Calendar.After(Expires), 17);

    public static IEnumerable<Due> Agenda(ClearingHouse house) =>
        house.Offers.Values.Select(
            offer => new Due(offer.AllocateAt, now => offer.Allocate(house, VenueTime.DateOf(now))));

    /// <summary>
    /// The oldest failing sellers first. Requests are met in their order, as far as there are sellers.
    /// </summary>
    Decision Allocate(ClearingHouse house, LocalDate today)
    {
        var booking = new Booking(house, today);
        var sellers = house.PositionsIn(Isin).Where(each => each.Quantity < 0 && each.Date <= Expires).ToList();
        var (met, notices) = (new List<Liability>(), new List<Liability>());
        var supply = -sellers.Sum(each => each.Quantity);

        foreach (var request in Requests)
        {
            if (booking.Find(request.Position) is not { } buyer) continue;
            if (Math.Min(supply, Math.Min(request.Quantity, buyer.Quantity)) is not (> 0 and var units)) continue;

            met.Add(Settle(house, booking, buyer, units));
            supply -= units;
        }

        var owed = met.Sum(each => each.Quantity);
        foreach (var seller in sellers.TakeWhile(_ => owed > 0))
        {
            notices.Add(Settle(house, booking, seller, Math.Min(owed, -seller.Quantity)));
            owed -= notices[^1].Quantity;
        }

        var fails = RecordedFail.Of(house, sellers, LossKind.VoluntaryEvent, Expires);
        return Decision.Of([.. booking.Done(), new LiabilityAllocated(this with { Requests = met }, notices, fails)]);
    }

    /// <summary>
    /// A tender or an exchange cancels the fail. Rights leave it standing, and add the new shares (IV.3.D, E).
    /// </summary>
    Liability Settle(ClearingHouse house, Booking booking, Position position, long units)
    {
        var signed = Math.Sign(position.Quantity) * units;
        var fresh = position with
        {
            Isin = NewIsin ?? Isin,
            Quantity = (long)Math.Floor(signed * Ratio),
            Date = PayDate,
            TradeId = null,
            Origin = position.Id,
            ReportedFailing = false,
        };
        Money At(long quantity) => position.Cash with { Amount = Cents.Round(
            quantity * Price / (house.Instruments[Isin].InPercent ? 100 : 1)) };

        if (Kind is OfferKind.CashTender)
            booking.Pay(position, booking.Take(position, units).Cash - At(signed), PayDate);
        else booking.Add(
            fresh with { Cash = Kind is OfferKind.Rights ? At(fresh.Quantity) : booking.Take(position, units).Cash });

        return new Liability(position.Id, position.Member, units);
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
