namespace Venue.Engine.Lending;

/// <summary>
/// Income over a record date goes back to whoever would have had it (6.2, 6.3), and new securities join the loan or
/// the collateral (6.5).
/// </summary>
[Stored("lending/manufacture")]
internal sealed record Manufacture(Distribution Action) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        var events = book.Loans.InOrder()
            .Where(loan => loan.Status is LoanStatus.Open && loan.StartDate <= Action.RecordDate)
            .Where(loan => loan.Isin == Action.Isin || loan.Collateral.Security == Action.Isin)
            .Select(Apply);

        return Decision.Of(events);
    }

    LoanEvent Apply(Loan loan)
    {
        var (lent, posted) = (loan.Isin == Action.Isin, loan.Collateral.Security == Action.Isin);
        var units = (lent ? loan.Quantity : 0) - (posted ? loan.Collateral.Amount : 0);
        var income = (Action.Cash ?? new Money(0, loan.Currency)) * units;
        var payment = loan.PayLender(Cents.Round(income.Amount), Action.PaymentDate);

        // What is already on its way back is transformed by the depository, so it stays as it was instructed.
        long Grown(long quantity) => lent ? (long)(quantity * Action.Ratio) : quantity;
        var sent = loan.Returns.Where(each => each.Instructed).Sum(each => each.Quantity);
        var after = loan with
        {
            Quantity = sent + Grown(loan.Quantity - sent),
            Returns = [.. loan.Returns.Select(
                each => each.Instructed ? each : each with { Quantity = Grown(each.Quantity) })],
            Collateral = loan.Collateral with
            {
                Amount = posted ? Math.Floor(loan.Collateral.Amount * Action.Ratio) : loan.Collateral.Amount
            },
        };

        return new IncomeManufactured(after).Settling(
            payment with { Cash = payment.Cash with { Currency = income.Currency } });
    }
}

[Stored("lending/income-manufactured")]
internal sealed record IncomeManufactured(Loan Loan) : LoanEvent(Loan)
{
    public override string Story => Published is [var leg]
        ? $"{leg.Receiver} passes on income of {leg.Cash} on {leg.Date.Iso()}."
        : $"After a corporate action, {Loan.Quantity:N0} are on loan.";
}
