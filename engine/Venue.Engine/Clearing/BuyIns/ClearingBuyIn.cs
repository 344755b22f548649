namespace Venue.Engine.Clearing;

internal enum BuyInStage
{
    /// <summary>The order is with the clearing house's agent.</summary>
    Ordered,

    /// <summary>Until the schedule's next date. The delivery is instructed again meanwhile.</summary>
    Postponed,
    Executed,
    Discharged,

    /// <summary>The participant delivered after all.</summary>
    Delivered,

    /// <summary>The participant defaulted, and another took over the delivery.</summary>
    ClosedOut,

    /// <summary>The security was redeemed, so cash is due in its place.</summary>
    Redeemed,
}

/// <summary>The mandatory purchase of what a participant has failed to deliver (Procedure II).</summary>
/// <param name="LimitPrice">120% of the last close or of the original price, whichever is higher.</param>
/// <param name="Cost">
/// What the participant pays beyond what it was to be paid. It is negative if the price fell.
/// </param>
internal sealed record ClearingBuyIn(
    string Id,
    string Position,
    MemberId Member,
    Isin Isin,
    long Quantity,
    Currency Currency,
    LocalDate SettlementDate,
    LocalDate ExecutionDate,
    decimal LimitPrice,
    BuyInStage Stage = BuyInStage.Ordered,
    decimal? Price = null,
    decimal? Cost = null)
{
    const decimal Limit = 1.2m;

    /// <summary>Each morning: cancels failing deliveries and orders buy-ins, by each market's schedule.</summary>
    public static IEnumerable<IEvent> Order(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var booking = new Booking(house, today);
        var events = new List<IEvent>();

        // A security under an offer is not bought in, and the seller is liable for the offer instead (II.g).
        var fails = house.Positions.InOrder().Where(each => each.Quantity < 0 && each.IsFailing(today));
        foreach (var fail in fails.Where(each => !house.IsUnderOffer(each.Isin) && each.AwaitsPayment is null))
        {
            var calendar = house.CalendarOf(fail.Isin);
            var (market, known) = (house.MarketOf(fail.Isin), house.BuyIns.GetValueOrDefault(fail.Id));
            var isDue = today >= (known?.ExecutionDate ?? calendar.Plus(fail.Date, market.BuyInDays[0]));

            if (!fail.Withheld && (isDue || (known is null && today > calendar.Plus(fail.Date, market.CancelAfter))))
                booking.Put(fail with { Withheld = true });
            if (isDue && known?.Stage is not BuyInStage.Ordered)
                events.Add(
                    new BuyInChanged(
                        For(house, fail, known?.Id ?? Reference.New("BI", now, $"{events.Count + 1:D8}"), today),
                        IsNew: known is null));
        }

        return [.. events, .. booking.Done()];
    }

    /// <summary>
    /// At the close, an order that was not filled waits for its next date. After the last, it stays open (II.d).
    /// </summary>
    public static IEnumerable<IEvent> Postpone(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var (booking, events) = (new Booking(house, today), new List<IEvent>());

        foreach (var buyIn in house.BuyIns.InOrder().Where(each => each.Stage is BuyInStage.Ordered))
        {
            var calendar = house.CalendarOf(buyIn.Isin);
            var later = house.MarketOf(buyIn.Isin).BuyInDays.Select(days => calendar.Plus(buyIn.SettlementDate, days))
                .Where(date => date > today);
            if (later.ToArray() is not [var next, ..] || booking.Find(buyIn.Position) is not { } fail) continue;

            events.Add(new BuyInChanged(buyIn with { Stage = BuyInStage.Postponed, ExecutionDate = next }));
            if (next > calendar.After(today)) booking.Put(fail with { Withheld = false });
        }

        return [.. events, .. booking.Done()];
    }

    /// <summary>A buy-in follows the latest price, and whatever a corporate action makes of its position.</summary>
    public static IEnumerable<Due> Agenda(ClearingHouse house) =>
        from buyIn in house.BuyIns.InOrder()
        let fail = house.Positions.GetValueOrDefault(buyIn.Position)
        let now = fail is { Quantity: < 0 }
            ? buyIn with { Isin = fail.Isin, Quantity = -fail.Quantity, LimitPrice = LimitOf(house, fail) }
            : buyIn with { Stage = BuyInStage.Delivered }
        where now != buyIn
        select Due.AtOnce(_ => new BuyInChanged(now));

    static ClearingBuyIn For(ClearingHouse house, Position fail, string id, LocalDate today) => new(
        id,
        fail.Id,
        fail.Member,
        fail.Isin,
        -fail.Quantity,
        house.Instruments[fail.Isin].Currency,
        fail.Date,
        today,
        LimitOf(house, fail));

    /// <summary>For one of the position's own units, and for a bond without its accrued interest (II.c).</summary>
    static decimal LimitOf(ClearingHouse house, Position fail)
    {
        var security = house.Instruments[fail.Isin];
        var value = house.Convert(fail.Cash.Amount, fail.Cash.Currency, security.Currency)
            - security.Value(fail.Quantity, price: 0, fail.Date);
        var original = value / fail.Quantity * (security.InPercent ? 100 : 1);

        return decimal.Round(Limit * Math.Max(security.Price!.Value * house.NewUnitsFor(fail), original), 6);
    }
}

/// <summary>The failing participant bears the charges (II.h).</summary>
[Stored("clearing/buy-in-changed")]
internal sealed record BuyInChanged(ClearingBuyIn BuyIn, bool IsNew = false) : Event<ClearingHouse>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) =>
        IsNew ? [new(BuyIn.Member, Fee.BuyIn, Market.Clearing, BuyIn.Id, $"Buy-in of {BuyIn.Isin}")] : [];

    public override void Apply(ClearingHouse house)
    {
        if (BuyIn.Stage < BuyInStage.Executed) house.BuyIns[BuyIn.Position] = BuyIn;
        else house.BuyIns.Remove(BuyIn.Position);
    }
}
