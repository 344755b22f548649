namespace Venue.Engine.Listing;

internal static class ListedBonds
{
    /// <summary>So long before maturity that every period in sight is regular.</summary>
    const int UnknownLifeInYears = 100;

    /// <summary>A listed bond accrues on actual/actual. It has no arithmetic until its maturity is known.</summary>
    public static BondTerms? AsBond(this Instrument instrument) =>
        instrument.Class.IsDebt() && instrument.Debt is { Maturity: { } maturity } debt
            ? new BondTerms(
                debt.Coupon ?? 0,
                debt.Coupon > 0 ? Math.Max(1, debt.Frequency ?? 1) : 0,
                DayCount.ActualActual,
                debt.IssueDate ?? maturity.PlusYears(-UnknownLifeInYears),
                maturity)
            : null;
}
