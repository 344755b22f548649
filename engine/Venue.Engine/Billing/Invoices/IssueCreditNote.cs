namespace Venue.Engine.Billing;

/// <summary>Corrects an invoice, paid or not. Its lines and their VAT are credited in proportion.</summary>
/// <param name="Invoice">As it was issued.</param>
/// <param name="Amount">With VAT.</param>
[Stored("billing/issue-credit-note")]
internal sealed record IssueCreditNote(Invoice Invoice, decimal Amount, string Reason) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if ((Money.Check(Amount) ?? Text.Required(Reason, "reason")) is { } refusal) return refusal;

        var left = Invoice.Total - ledger.Corrected.GetValueOrDefault(Invoice.Number);
        if (Amount > left)
            return new Refusal(
                "beyond-invoice", $"At most {new Money(left, Invoice.Currency)} is left to credit.", Field: "amount");

        var note = Invoice with
        {
            Number = Invoice.CreditNumberOf(ledger.LastCreditNote + 1),
            Seller = ledger.Seller,
            Issued = context.Today,
            Lines = [.. Lines()],
            FeesAfter = 0,
            FeesThrough = 0,
            Corrects = Invoice.Number,
        };
        var offset = ledger.Open.TryGetValue(Invoice.Number, out var open)
            ? Offsetting.Apply(open, Math.Min(Amount, open.Outstanding), context.Today)
            : [];

        return Decision.Of([new CreditNoteIssued(note), .. offset]);
    }

    /// <summary>Each share is the step in a rounded running total, so that they add up to the cent.</summary>
    IEnumerable<InvoiceLine> Lines()
    {
        var (billed, credited) = (0m, 0m);
        foreach (var line in Invoice.Lines)
        {
            billed += line.Amount;
            var share = Cents.Round(Amount * (billed / Invoice.Total)) - credited;
            credited += share;
            if (share == 0) continue;

            var vat = Cents.Round(share * (line.Vat / line.Amount));
            yield return line with { Description = $"{line.Description}: {Reason}", Net = vat - share, Vat = -vat };
        }
    }
}
