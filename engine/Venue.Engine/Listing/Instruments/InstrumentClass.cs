namespace Venue.Engine.Listing;

/// <summary>Funds, commodities, notes and others trade as equities do.</summary>
internal enum InstrumentClass
{
    Equity,
    CorporateBond,
    GovernmentBond,
    TreasuryBill,
    Etf,
    Etc,
    Etn,
    Other,
}

internal static class InstrumentClasses
{
    /// <summary>Bonds and bills are priced in percent of nominal.</summary>
    public static bool IsDebt(this InstrumentClass kind) =>
        kind is InstrumentClass.CorporateBond or InstrumentClass.GovernmentBond or InstrumentClass.TreasuryBill;

    /// <summary>What a quantity costs at a price, unrounded and without accrued interest.</summary>
    public static decimal Value(this InstrumentClass kind, Price price, long quantity) =>
        price.ToDecimal() * quantity / (kind.IsDebt() ? 100 : 1);
}
