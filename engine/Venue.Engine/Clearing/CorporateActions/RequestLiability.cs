namespace Venue.Engine.Clearing;

[Stored("clearing/announce-offer")]
internal sealed record AnnounceOffer(VoluntaryEvent Offer) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.ContainsKey(Offer.Isin)) return ClearingRefusals.UnknownInstrument(Offer.Isin);
        if (Offer.NewIsin is { } isin && house.Instruments.GetValueOrDefault(isin)?.Price is null)
            return ClearingRefusals.UnknownInstrument(isin, "newIsin");
        if (Offer is { Kind: OfferKind.Exchange, NewIsin: null })
            return new Refusal("missing-field", "Name the security that is offered in exchange.", Field: "newIsin");
        if (Offer.Price is < 0 or > Price.Highest || (Offer.Price == 0 && Offer.Kind is not OfferKind.Exchange))
            return new Refusal("bad-price", "Give the price of the tender or subscription.", Field: "price");
        if (Offer.Ratio is <= 0 or > 1_000_000)
            return new Refusal("bad-terms", "The ratio is above 0.", Field: "ratio");
        if (Offer.Expires < context.Today || Offer.PayDate <= ClearingHouse.Calendar.After(Offer.Expires))
            return new Refusal(
                "bad-dates", "It expires today or later, and pays two or more days after.", Field: "payDate");

        var ofReceipts = house.MarketOf(Offer.Isin).Id is HomeMarket.DepositaryReceipts;

        return new OfferChanged(Offer with { Requests = [], OfReceipts = ofReceipts });
    }
}

/// <summary>
/// A failing buyer's liability request notice, by 09:00 in London on the day after expiry. It replaces its last.
/// </summary>
[Stored("clearing/request-liability")]
internal sealed record RequestLiability(string OfferId, string PositionId, long Quantity) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Offers.TryGetValue(OfferId, out var offer))
            return Refusal.Unknown("unknown-offer", "No such offer is open.");
        if (house.Positions.GetValueOrDefault(PositionId) is not { Quantity: > 0 } position
            || position.Isin != offer.Isin
            || position.Date > offer.Expires
            || (context.Actor?.Member ?? position.Member) != position.Member)
            return ClearingRefusals.Bad(
                "not-a-failing-long", "Name a purchase of yours that was due by the expiry.", "IV.3", "position");

        // The clearing house itself may take a late notice (note 10).
        if (context.Now > offer.RequestBy && context.Actor?.Member is not null)
            return Refusal.Conflict(
                "too-late", $"Notices were due by {offer.RequestBy.InWords()}.", ClearingRefusals.Procedure("IV.3"));
        if (Quantity < 0 || Quantity > position.Quantity)
            return new Refusal("bad-quantity", $"The position is for {position.Quantity:N0}.", Field: "quantity");

        var others = offer.Requests.Where(request => request.Position != PositionId);
        return new OfferChanged(offer with { Requests = [.. others, new(PositionId, position.Member, Quantity)] });
    }
}

[Stored("clearing/offer-changed")]
internal sealed record OfferChanged(VoluntaryEvent Offer) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Offers[Offer.Id] = Offer;
}
