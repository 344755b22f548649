namespace Venue.Engine.Clearing;

/// <summary>
/// A failing buyer's liability request notice. It replaces its last, so one for nothing takes that back.
/// </summary>
[Stored("clearing/request-liability")]
internal sealed record RequestLiability(
    string OfferId, string PositionId, long Quantity, long? Oversubscription = null, ItalianClaim? Italian = null)
    : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Offers.TryGetValue(OfferId, out var offer))
            return Refusal.Unknown("unknown-offer", "No such offer is open.");
        if (offer.DefaultOnly)
            return Refusal.Conflict(
                "default-only",
                "CREST does not support this event, so a fail takes its default.",
                ClearingRefusals.Procedure("IV, Appendix B"));
        if (offer.Qualifying(house).Find(each => each.Id == PositionId) is not { Quantity: > 0 } position
            || (context.Actor?.Member ?? position.Member) != position.Member)
            return ClearingRefusals.Bad(
                "not-a-failing-long",
                $"Name a purchase of yours that was due by {offer.LastQualifying.Iso()}.",
                "IV.3",
                "position");

        // The clearing house itself may take a late notice (note 10).
        if (context.Now > offer.RequestBy && context.Actor?.Member is not null)
            return Refusal.Conflict(
                "too-late", $"Notices were due by {offer.RequestBy.InWords()}.", ClearingRefusals.Procedure("IV.3"));
        if (Quantity < 0 || Quantity > position.Quantity)
            return new Refusal("bad-quantity", $"The position is for {position.Quantity:N0}.", Field: "quantity");

        if (offer.FromBox > 0 && offer.Requests.Any(each => each.Position == PositionId && each.Quantity > Quantity))
            return Refusal.Conflict(
                "already-tendered", "The clearing house has acted on that notice.", ClearingRefusals.Procedure("IV.3"));
        if (CheckRights(house, offer) is { } refusal) return refusal;

        var others = offer.Requests.Where(request => request.Position != PositionId);
        var notice = new Liability(PositionId, position.Member, Quantity)
        {
            Oversubscription = Oversubscription,
            Italian = Italian,
        };

        return new OfferChanged(offer with { Requests = [.. others, notice] });
    }

    Refusal? CheckRights(ClearingHouse house, VoluntaryEvent offer)
    {
        // The depository's own issues have neither.
        var isOutsideRights = offer is { Kind: OfferKind.Rights, Notional: null };

        if (Oversubscription is { } more)
        {
            return isOutsideRights && Italian is null
                ? MoneyMarket.CheckAmount(more, "oversubscription")
                : ClearingRefusals.Bad(
                    "no-oversubscription", "This cannot be oversubscribed.", "IV.3.E", "oversubscription");
        }

        if (Italian is not var (price, evidence, charges)) return null;
        if (!isOutsideRights || house.MarketOf(offer.Isin).Id is not HomeMarket.Italy)
            return ClearingRefusals.Bad("not-italian-rights", "Only Italian rights are compensated.", "IV.3", "price");

        return price is <= 0 or > Price.Highest
            ? new Refusal("bad-price", "Give the indicative price of a right.", Field: "price")
            : Text.Required(evidence, "evidence") ?? (charges == 0 ? null : Money.Check(charges, "charges"));
    }
}
