namespace Venue.Engine.Listing;

/// <summary>What a bond or bill pays, and when.</summary>
/// <param name="Coupon">Percent a year.</param>
/// <param name="Frequency">Coupons a year.</param>
internal sealed record DebtTerms(decimal? Coupon, int? Frequency, LocalDate? IssueDate, LocalDate? Maturity)
{
    public Refusal? Check()
    {
        if (Coupon is < 0 or > 100) return Bad("coupon", "The coupon must be from 0 to 100 percent.");
        if (Frequency is not (null or 0 or 1 or 2 or 3 or 4 or 6 or 12))
            return Bad("frequency", "The frequency must be 1, 2, 3, 4, 6 or 12 coupons a year, or 0 for none.");

        return Maturity <= IssueDate ? Bad("maturity", "The maturity must be after the issue date.") : null;
    }

    static Refusal Bad(string field, string message) => new("bad-debt-terms", message, Field: field);
}
