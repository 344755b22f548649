namespace Venue.Engine.Billing;

/// <summary>
/// Money from a payer first becomes its credit, and credit pays invoices: those that it names, then the oldest. What
/// is left waits for the next invoice.
/// </summary>
internal static class Offsetting
{
    public static IEnumerable<IEvent> Match(FeeLedger ledger, Payment payment, string payer, LocalDate today)
    {
        var invoices = RecordPayment.Named(ledger, payment).Concat(ledger.Open.Values)
            .Where(open => open.Invoice.Payer == payer && open.Invoice.Currency == payment.Currency)
            .DistinctBy(open => open.Invoice.Number);
        var pricing = new Pricing(ledger, today);

        return
        [
            new PaymentMatched(payment, payer),
            .. Pay(ledger, invoices, payment.Amount, payment.Date, pricing),
            .. pricing.Events,
        ];
    }

    public static Decision Offset(FeeLedger ledger, string payer, LocalDate today)
    {
        var (credit, pricing) = (ledger.Payers[payer].Credit, new Pricing(ledger, today));
        var paid = ledger.Open.Values.Where(open => open.Invoice.Payer == payer)
            .GroupBy(open => open.Invoice.Currency)
            .SelectMany(invoices => Pay(ledger, invoices, credit.GetValueOrDefault(invoices.Key), today, pricing))
            .ToList();

        return Decision.Of([.. paid, .. pricing.Events, new PayerOffset(payer)]);
    }

    public static IEnumerable<IEvent> Apply(OpenInvoice open, decimal amount, LocalDate date)
    {
        var invoice = open.Invoice;

        if (amount > 0) yield return new CreditApplied(invoice.Number, invoice.Payer, new(amount, invoice.Currency));
        if (amount == open.Outstanding) yield return new InvoicePaid(invoice.Number, invoice.Payer, date);
    }

    static List<IEvent> Pay(
        FeeLedger ledger, IEnumerable<OpenInvoice> invoices, decimal credit, LocalDate date, Pricing pricing)
    {
        var events = new List<IEvent>();
        foreach (var open in invoices)
        {
            var amount = Math.Min(credit, open.Outstanding);
            credit -= amount;

            if (amount > 0) events.AddRange(LateInterest.Accrue(ledger, open, date, pricing));
            events.AddRange(Apply(open, amount, date));
        }

        return events;
    }
}

[Stored("billing/credit-applied")]
internal sealed record CreditApplied(string Number, string Payer, Money Amount) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() =>
        Posting.Pair(LedgerAccount.PayersCredit, LedgerAccount.Receivables, Amount, Number, Payer);

    public override void Apply(FeeLedger ledger)
    {
        ledger.Payers[Payer].AddCredit(Amount.Currency, -Amount.Amount);
        ledger.Open[Number] =
            ledger.Open[Number] with { Outstanding = ledger.Open[Number].Outstanding - Amount.Amount };
    }
}

[Stored("billing/invoice-paid")]
internal sealed record InvoicePaid(string Number, string Payer, LocalDate Date) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.Open.Remove(Number);
}

[Stored("billing/payer-offset")]
internal sealed record PayerOffset(string Payer) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.ToOffset.RemoveAll(payer => payer == Payer);
}
