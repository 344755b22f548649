using Venue.Engine.Depository;

namespace Venue.Engine.Listing;

/// <summary>
/// A bond's listing ends on the first day on which a trade would settle after its redemption is fixed.
/// </summary>
[Stored("listing/end-at-redemption")]
internal sealed record EndAtRedemption(Isin Isin, string Action) : ICommand<ListingRegister>
{
    public Decision Decide(ListingRegister register, Context context) => register.FindListed(Isin, out _) is null
        ? register.Discontinue(
            Isin, new Discontinuation(context.Today, "It is being redeemed.", Action, InForce: false))
        : Decision.Nothing;
}

internal sealed class RedemptionRoutes : IRoute
{
    public IEnumerable<Delivery> Route(StreamId source, IEvent fact) =>
        fact is ExDateReached({ Kind: ActionKind.Redemption } action, Listed: true)
            ? [Delivery.To(ListingRegister.Stream, new EndAtRedemption(action.Isin, action.Id))]
            : [];
}
