namespace Venue.Engine.Billing;

/// <summary>Invoices now whatever has not been invoiced. A second run finds nothing.</summary>
[Stored("billing/run-invoicing")]
internal sealed record RunInvoicing : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => new InvoicingOrdered();
}

internal static class Invoicing
{
    /// <summary>One invoice for each currency, and more only where markets have different late terms.</summary>
    public static Decision Invoice(FeeLedger ledger, string payer, LocalDate today)
    {
        var account = ledger.Payers[payer];
        var (invoices, notes) = (ledger.LastInvoice, ledger.LastCreditNote);
        var events = new List<IEvent>();

        foreach (var totals in account.Unbilled.GroupBy(total => (total.Currency, Terms: ledger.TermsOf(total.Market))))
        {
            var draft = new Invoice(
                "",
                ledger.Seller,
                payer,
                account.Member,
                account.Name,
                account.Address,
                totals.Key.Currency,
                today,
                totals.Key.Terms,
                [.. totals.OrderBy(total => (total.Market, total.Fee)).Select(Line)],
                account.BilledThrough,
                ledger.LastFee);

            events.Add(draft.Total < 0
                ? new CreditNoteIssued(draft with { Number = Billing.Invoice.CreditNumberOf(++notes) })
                : new InvoiceIssued(draft with { Number = Billing.Invoice.NumberOf(++invoices) }));
        }

        return Decision.Of([.. events, new PayerInvoiced(payer, ledger.LastFee)]);
    }

    static InvoiceLine Line(FeeTotal total)
    {
        var words = $"{total.Fee.InWords()}, {total.Market.Word()} market";

        return new InvoiceLine(
            char.ToUpperInvariant(words[0]) + words[1..],
            total.Fee,
            total.Market,
            total.Count,
            total.Net,
            total.VatRate,
            Cents.Round(total.Net * total.VatRate / 100));
    }
}

/// <param name="Payers">None for everyone who has an unbilled fee.</param>
[Stored("billing/invoicing-ordered")]
internal sealed record InvoicingOrdered(IReadOnlyList<string>? Payers = null) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.ToInvoice.AddRange(
        Payers ?? [.. ledger.Payers.Where(pair => pair.Value.Unbilled.Count > 0).Select(pair => pair.Key)]);
}

[Stored("billing/payer-invoiced")]
internal sealed record PayerInvoiced(string Payer, long Through) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        ledger.Payers[Payer].Unbilled.Clear();
        ledger.Payers[Payer].BilledThrough = Through;
        ledger.ToInvoice.Remove(Payer);
    }
}
