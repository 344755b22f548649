namespace Venue.Engine.Listing;

/// <summary>
/// A bond's listing ends on the first day on which a trade would settle after its redemption is fixed.
/// </summary>
/// <param name="NewIsin">If the security is not redeemed, but goes on under this one.</param>
[Stored("listing/end-at-redemption")]
internal sealed record EndAtRedemption(Isin Isin, string Action, Isin? NewIsin = null) : ICommand<ListingRegister>
{
    string Reason => NewIsin is null ? "It is being redeemed." : $"Its ISIN changes to {NewIsin}.";

    public Decision Decide(ListingRegister register, Context context) => register.FindListed(Isin, out _) is null
        ? register.Discontinue(Isin, new Discontinuation(context.Today, Reason, Action, InForce: false))
        : Decision.Nothing;
}
