namespace Venue.Engine.Clearing;

/// <summary>
/// The depository's rights are not cleared. Positions that were open over their record date get notional ones, which a
/// buyer exercises by a liability request, even once the shares have come (Procedure IV.3.E).
/// </summary>
/// <param name="Ratio">New shares for each right.</param>
[Stored("clearing/note-rights")]
internal sealed record NoteRights(Distribution Action, LocalDate Expires, decimal Price, decimal Ratio)
    : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.ContainsKey(Action.Isin)) return Decision.Nothing;

        List<NotionalRights> rights = [.. new Entitlement(Action).Entitled(house).Select(NotionalRights.Of)];
        var calendar = house.CalendarOf(Action.Isin);
        var offer = new VoluntaryEvent(
            Action.Id, Action.Isin, OfferKind.Rights, Expires, calendar.Plus(Expires, 2), Price, null, Ratio, [])
            .In(calendar);

        return rights.Count == 0
            ? Decision.Nothing
            : Decision.Of(new OfferChanged(offer with { Notional = rights }), new RightsNoted(offer, rights));
    }
}

[Stored("clearing/rights-noted")]
internal sealed record RightsNoted(VoluntaryEvent Offer, IReadOnlyList<NotionalRights> Rights) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) { }
}

/// <summary>A tender in the depository is an offer here too.</summary>
[Stored("clearing/note-tender")]
internal sealed record NoteTender(string Id, Isin Isin, LocalDate Expires, decimal Price) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.TryGetValue(Isin, out var security)) return Decision.Nothing;

        var (price, calendar) = (security.InPercent ? Price * 100 : Price, house.CalendarOf(Isin));
        var offer = new VoluntaryEvent(
            Id, Isin, OfferKind.CashTender, Expires, calendar.Plus(Expires, 2), price, null, 1, []);

        return new OfferChanged(offer.In(calendar) with { InDepository = true });
    }
}

[Stored("clearing/withdraw-offer")]
internal sealed record WithdrawOffer(string Id) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context) =>
        house.Offers.ContainsKey(Id) ? new OfferWithdrawn(Id) : Decision.Nothing;
}

[Stored("clearing/offer-withdrawn")]
internal sealed record OfferWithdrawn(string Id) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Offers.Remove(Id);
}
