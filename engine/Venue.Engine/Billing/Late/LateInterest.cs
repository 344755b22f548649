namespace Venue.Engine.Billing;

/// <summary>
/// Simple interest on what is overdue, for each day after the due date, in a year of 365 days (MTS ACM Market Rules,
/// Annex F). It is charged at each payment and at each monthly run, and itself bears none.
/// </summary>
internal static class LateInterest
{
    public static IEnumerable<IEvent> Accrue(FeeLedger ledger, OpenInvoice open, LocalDate through, Pricing pricing)
    {
        var (invoice, first) = (open.Invoice, open.InterestThrough.PlusDays(1));
        if (through < first) return [];

        var interestBilled = invoice.Lines.Where(line => line.Fee is Fee.LateInterest).Sum(line => line.Amount);
        var principal = Math.Max(0, open.Outstanding - interestBilled);
        var percentDays =
            new DateInterval(first, through).Sum(day => Math.Max(0, RateOn(ledger, day) + invoice.Terms.Margin));

        pricing.Add(new Charge(
            new Payer(invoice.Payer),
            Fee.LateInterest,
            invoice.Lines[0].Market,
            invoice.Number,
            $"Interest on {invoice.Number}, {first.Iso()} to {through.Iso()}")
        {
            Amount = new Money(principal * percentDays / 100 / 365, invoice.Currency),
        });

        return [new InterestAccrued(invoice.Number, through)];
    }

    static decimal RateOn(FeeLedger ledger, LocalDate day) =>
        ledger.BaseRates.Where(rate => rate.From <= day).MaxBy(rate => rate.From)?.Rate ?? 0;
}

[Stored("billing/interest-accrued")]
internal sealed record InterestAccrued(string Number, LocalDate Through) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) =>
        ledger.Open[Number] = ledger.Open[Number] with { InterestThrough = Through };
}
