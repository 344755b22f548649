namespace Venue.Engine.Lending;

/// <summary>A loan's movements. Each goes the other way if its amount is negative.</summary>
internal static class LoanLegs
{
    public static Leg PayLender(this Loan loan, decimal cash, LocalDate date) => cash >= 0
        ? new("", loan.Id, loan.Lender, loan.Borrower, loan.Isin, 0, new(cash, loan.Currency), date)
        : new("", loan.Id, loan.Borrower, loan.Lender, loan.Isin, 0, new(-cash, loan.Currency), date);

    public static Leg Post(this Loan loan, Collateral collateral, LocalDate date) => collateral.Security is { } isin
        ? loan.Deliver(isin, -(long)collateral.Amount, 0, date)
        : loan.PayLender(collateral.Amount, date);

    /// <summary>The loaned securities against their collateral: in one step if that is cash (5.1, 8.4).</summary>
    public static Leg[] Exchange(this Loan loan, long quantity, decimal collateral, LocalDate date) =>
        loan.Collateral.Security is null
            ? [loan.Deliver(loan.Isin, quantity, Math.Abs(collateral), date)]
            : [loan.Deliver(loan.Isin, quantity, 0, date), loan.Post(
                loan.Collateral with { Amount = collateral }, date)];

    static Leg Deliver(this Loan loan, Isin isin, long toBorrower, decimal cash, LocalDate date) => toBorrower >= 0
        ? new("", loan.Id, loan.Lender, loan.Borrower, isin, toBorrower, new(cash, loan.Currency), date)
        : new("", loan.Id, loan.Borrower, loan.Lender, isin, -toBorrower, new(cash, loan.Currency), date);
}
