namespace Venue.Engine.Lending;

/// <summary>
/// Fee and rebate accrue daily and are set off. Each month's is paid on the tenth business day after (7).
/// </summary>
internal static class Fees
{
    const int PaidAfterDays = 10;

    /// <summary>Counts the days before a date at the last mark, with a payment for each month that has ended.</summary>
    public static (Loan Loan, List<Leg> Payments) Accrue(Loan loan, LocalDate until)
    {
        var payments = new List<Leg>();
        while (loan.AccruedTo < until)
        {
            var (from, nextMonth) = (loan.AccruedTo, loan.AccruedTo.With(DateAdjusters.EndOfMonth).PlusDays(1));
            var to = LocalDate.Min(until, nextMonth);
            var cash = loan.Collateral.Security is null ? loan.Collateral.Amount : 0;
            var net = MoneyMarket.Unrounded(loan.Value, loan.FeeRate, loan.Currency, from, to)
                - MoneyMarket.Unrounded(cash, loan.RebateRate, loan.Currency, from, to);

            loan = loan with { AccruedTo = to, Accrued = loan.Accrued + net };
            if (to < nextMonth) break;

            payments.Add(Payment(loan, from));
            loan = loan with { Accrued = 0 };
        }

        return (loan, payments);
    }

    public static Leg Payment(Loan loan, LocalDate inMonth) => loan.PayLender(
        Cents.Round(loan.Accrued), LoanBook.Calendar.Plus(inMonth.With(DateAdjusters.EndOfMonth), PaidAfterDays));
}
