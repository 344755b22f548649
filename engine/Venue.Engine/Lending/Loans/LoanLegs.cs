namespace Venue.Engine.Lending;

/// <summary>A loan's movements. Each goes the other way if its amount is negative.</summary>
internal static class LoanLegs
{
    /// <param name="currency">By default, the loan's.</param>
    public static Leg PayLender(this Loan loan, decimal cash, LocalDate date, Currency? currency = null) => cash >= 0
        ? new("", loan.Id, loan.Lender, loan.Borrower, loan.Isin, 0, new(cash, currency ?? loan.Currency), date)
        : new("", loan.Id, loan.Borrower, loan.Lender, loan.Isin, 0, new(-cash, currency ?? loan.Currency), date);

    /// <summary>A payment that a mark counts while it is unpaid.</summary>
    public static Leg As(this Leg payment, SumKind kind) => payment with { Sum = kind };

    /// <summary>A letter of credit passes between the parties, so its leg is empty (8.5).</summary>
    public static Leg Post(this Loan loan, Collateral collateral, LocalDate date) => collateral.Security is { } isin
        ? loan.Deliver(isin, -(long)collateral.Amount, new(0, loan.Currency), date)
        : loan.PayLender(collateral.IsCash ? collateral.Amount : 0, date, collateral.Currency);

    public static Leg GiveBack(this Loan loan, decimal collateral, LocalDate date) =>
        loan.Post(loan.Collateral with { Amount = -collateral }, date);

    /// <summary>The loaned securities against their collateral: in one step if that is cash (5.1, 8.4).</summary>
    public static Leg[] Exchange(this Loan loan, long quantity, decimal collateral, LocalDate date)
    {
        var cash = new Money(
            loan.Collateral.IsCash ? Math.Abs(collateral) : 0, loan.Collateral.Currency ?? loan.Currency);
        var delivery = loan.Deliver(loan.Isin, quantity, cash, date);

        return loan.Collateral.IsCash ? [delivery] : [delivery, loan.GiveBack(-collateral, date)];
    }

    /// <summary>Money in place of the loaned securities, against their collateral: net if that is cash too.</summary>
    public static Leg[] PayOut(this Loan loan, decimal proceeds, decimal collateral, LocalDate date) =>
        loan.Collateral is { IsCash: true, Currency: null }
            ? [loan.PayLender(proceeds - collateral, date).As(SumKind.Charge)]
            : [loan.PayLender(proceeds, date).As(SumKind.Charge), loan.GiveBack(collateral, date)];

    static Leg Deliver(this Loan loan, Isin isin, long toBorrower, Money cash, LocalDate date) => toBorrower >= 0
        ? new("", loan.Id, loan.Lender, loan.Borrower, isin, toBorrower, cash, date)
        : new("", loan.Id, loan.Borrower, loan.Lender, isin, -toBorrower, cash, date);
}
