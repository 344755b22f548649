using Venue.Engine.Listing;

namespace Venue.Engine.Billing;

/// <summary>The tariff that a venue starts with. Only the settlement participant's fees are a rulebook's.</summary>
internal static class SampleTariff
{
    const decimal Vat = 18;

    static readonly LocalDate Always = new(2000, 1, 1);

    public static IEnumerable<TariffItem> Items =>
    [
        // Malta Stock Exchange Bye-laws, Appendix 7.2, 4.0.
        new(Fee.ParticipantAdmission, Always, Fixed: 2325),
        new(Fee.ParticipantAnnual, Always, Fixed: 465),
        .. Samples.Select(item => item with { Sample = true }),
    ];

    static TariffItem[] Samples =>
    [
        new(Fee.Application, Always, Fixed: 1000, VatRate: Vat),
        new(Fee.TraderApplication, Always, Fixed: 150, VatRate: Vat),
        new(Fee.Membership, Always, Fixed: 3650, VatRate: Vat),
        new(
            Fee.Trading,
            Always,
            Market.Securities,
            BasisPoints: 2,
            Minimum: 0.50m,
            Cap: 250,
            Tiers: [new(10_000_000, 1.5m), new(50_000_000, 1)],
            MarketMakerRebate: 50),
        Debt(InstrumentClass.CorporateBond, 1),
        Debt(InstrumentClass.GovernmentBond, 0.5m),
        Debt(InstrumentClass.TreasuryBill, 0.1m),
        new(Fee.Trading, Always, Market.Repo, BasisPoints: 0.25m, Minimum: 1),
        new(Fee.Trading, Always, Market.Triparty, BasisPoints: 0.5m, Minimum: 5),
        new(Fee.Mistrade, Always, Fixed: 100, VatRate: Vat),
        new(Fee.Lending, Always, BasisPoints: 2, Minimum: 5),
        new(Fee.ListingApplication, Always, Fixed: 1500, VatRate: Vat),
        new(Fee.ListingAdmission, Always, Fixed: 2500, BasisPoints: 1, Cap: 50_000, VatRate: Vat),
        new(Fee.ListingAnnual, Always, Fixed: 3000, VatRate: Vat),
        new(Fee.RegisterAdmission, Always, Fixed: 500, VatRate: Vat),
        new(Fee.RegisterAnnual, Always, Fixed: 1200, VatRate: Vat),
        new(Fee.Transfer, Always, Fixed: 10, VatRate: Vat),
        new(Fee.CorporateAction, Always, Fixed: 250, VatRate: Vat),
        new(Fee.Settlement, Always, Fixed: 0.25m),
        new(Fee.Clearing, Always, BasisPoints: 0.1m, Minimum: 0.05m, Cap: 25),
        new(Fee.BuyIn, Always, Fixed: 250),
    ];

    static TariffItem Debt(InstrumentClass kind, decimal basisPoints) => new(
        Fee.Trading,
        Always,
        Market.Securities,
        kind,
        BasisPoints: basisPoints,
        Minimum: 0.50m,
        Cap: 100,
        MarketMakerRebate: 50);
}
