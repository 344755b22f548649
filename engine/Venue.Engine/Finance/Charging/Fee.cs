namespace Venue.Engine.Finance;

/// <summary>What the venue charges for. The tariff prices each, unless the charge brings its own amount.</summary>
internal enum Fee
{
    Application,
    TraderApplication,
    Membership,

    /// <summary>An order-book trade, or a repo or tri-party contract: the market says which.</summary>
    Trading,
    MarketMakerRebate,
    Mistrade,
    Lending,
    ListingApplication,
    ListingAdmission,
    ListingAnnual,
    RegisterAdmission,
    RegisterAnnual,
    Transfer,
    CorporateAction,
    Settlement,
    ParticipantAdmission,
    ParticipantAnnual,
    Clearing,
    BuyIn,
    Fine,
    LateInterest,
    Other,
}
