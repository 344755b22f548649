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

        var calendar = house.CalendarOf(Offer.Isin);
        if (Offer.Expires < context.Today || Offer.PayDate <= calendar.After(Offer.Expires))
            return new Refusal(
                "bad-dates", "It expires today or later, and pays two or more days after.", Field: "payDate");

        var market = house.MarketOf(Offer.Isin).Id;
        var inCrest = market is HomeMarket.UnitedKingdom or HomeMarket.Ireland;
        if (!inCrest && Offer is { AconDeadline: not null } or { DefaultOnly: true })
            return ClearingRefusals.Bad(
                "not-in-crest", "Only British and Irish securities settle in CREST.", "IV, Appendix B", "isin");
        if (Offer.LastQualifying > Offer.Expires || Offer.AconDeadline < context.Now)
            return new Refusal("bad-dates", "CREST's deadline is from now until expiry.", Field: "aconDeadline");

        var offer = Offer with
        {
            Requests = [],
            OfReceipts = market is HomeMarket.DepositaryReceipts,
            AconDeadline = inCrest ? Offer.AconDeadline ?? VoluntaryEvent.CrestDeadline(Offer.Expires) : null,
        };

        return new OfferChanged(offer.In(calendar));
    }
}

[Stored("clearing/offer-changed")]
internal sealed record OfferChanged(VoluntaryEvent Offer) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Offers[Offer.Id] = Offer;
}
