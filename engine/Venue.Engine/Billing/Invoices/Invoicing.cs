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
        var firm = ledger.FirmOf(payer);
        var (account, parts) = (ledger.Payers[firm], ledger.PartsOf(firm));
        var joined = parts[1..].ToDictionary(part => part, part => ledger.Payers[part].BilledThrough);
        var treatment = Vat.TreatmentOf(account.Details, ledger.Seller);
        var unbilled = parts.SelectMany(part => ledger.Payers[part].Unbilled);
        if (unbilled.Any(ledger.IsAtSamplePrice)) return new InvoicingPutOff(payer);

        var (invoices, notes) = (ledger.LastInvoice, ledger.LastCreditNote);
        var events = new List<IEvent>();

        foreach (var totals in unbilled.GroupBy(total => (total.Currency, Terms: ledger.TermsOf(total.Market))))
        {
            var draft = new Invoice(
                "",
                ledger.Seller,
                firm,
                account.Member,
                account.Details.Name,
                account.Details.Address,
                totals.Key.Currency,
                today,
                totals.Key.Terms,
                [.. Lines(ledger, totals, treatment)],
                account.BilledThrough,
                ledger.LastFee,
                VatNumber: account.Details.VatNumber,
                AlsoBills: joined.Count > 0 ? joined : null);

            events.Add(draft.Total < 0
                ? new CreditNoteIssued(draft with { Number = Billing.Invoice.CreditNumberOf(++notes) })
                : new InvoiceIssued(draft with { Number = Billing.Invoice.NumberOf(++invoices) }));
        }

        return Decision.Of([.. events, .. parts.Select(part => new PayerInvoiced(part, ledger.LastFee))]);
    }

    static IEnumerable<InvoiceLine> Lines(FeeLedger ledger, IEnumerable<FeeTotal> totals, VatTreatment treatment) =>
        from total in totals
        group total by (total.Market, total.Fee, Rate: treatment is VatTreatment.Domestic ? total.VatRate : 0) into kind
        orderby kind.Key
        let all = kind.OrderByDescending(each => each.VatRate).Aggregate((sum, each) => sum.Plus(each))
        let words = $"{all.Fee.InWords()}, {all.Market.Word()} market"
        let net = all.Currency.Round(all.Net)
        select new InvoiceLine(
            char.ToUpperInvariant(words[0]) + words[1..],
            all.Fee,
            all.Market,
            all.Count,
            net,
            kind.Key.Rate,
            all.Currency.Round(net * kind.Key.Rate / 100),
            all.From,
            all.To,
            Vat.Reason(all, treatment, StatedReason(ledger, all)));

    static string? StatedReason(FeeLedger ledger, FeeTotal fees) => ledger.Tariff
        .Where(item => item.Fee == fees.Fee && (item.Market ?? fees.Market) == fees.Market && item.From <= fees.To)
        .Where(item => item.VatReason is not null)
        .MaxBy(item => (item.Market is not null, item.From))?.VatReason;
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
        ledger.ToInvoice.RemoveAll(payer => payer == Payer);
    }
}

/// <summary>The next run after finance has set the prices takes it up.</summary>
[Stored("billing/invoicing-put-off")]
internal sealed record InvoicingPutOff(string Payer) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.ToInvoice.RemoveAll(payer => payer == Payer);
}
