namespace Venue.Engine.Billing;

/// <summary>
/// Corrects an invoice, paid or not: chosen fees, chosen lines, or an amount, each with the VAT that it bore.
/// </summary>
/// <param name="Invoice">As it was issued.</param>
/// <param name="Amount">With VAT. It is shared in proportion among the chosen lines, or else among them all.</param>
/// <param name="Lines">Counted from one.</param>
[Stored("billing/issue-credit-note")]
internal sealed record IssueCreditNote(
    Invoice Invoice,
    decimal? Amount,
    string Reason,
    IReadOnlyList<int>? Lines = null,
    IReadOnlyList<FeeLine>? Fees = null) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if ((Text.Required(Reason, "reason") ?? CheckChoice()) is { } refusal) return refusal;

        var crediting = new Crediting(ledger, context.Today);

        return Fees is [_, ..] ? CreditFees(ledger, crediting) : CreditLines(ledger, crediting);
    }

    Refusal? CheckChoice() => this switch
    {
        { Fees: [_, ..] } when Amount is not null || Lines is [_, ..] =>
            new("bad-choice", "'fees' are credited in full. Give no 'amount' or 'lines' with them.", Field: "fees"),
        { Amount: null, Lines: null or [], Fees: null or [] } =>
            new("missing-field", "Say what to credit: 'lines', 'fees' or an 'amount'.", Field: "lines"),
        _ when Lines?.Any(line => line < 1 || line > Invoice.Lines.Count) is true =>
            new("bad-choice", $"The invoice's lines are numbered from 1 to {Invoice.Lines.Count}.", Field: "lines"),
        _ when Fees?.FirstOrDefault(fee => !Invoice.Bills(fee)) is { } stray =>
            new("bad-choice", $"Fee {stray.Number} is not on this invoice.", Field: "fees"),
        _ => null,
    };

    Decision CreditFees(FeeLedger ledger, Crediting crediting)
    {
        var cuts = Fees!.DistinctBy(fee => fee.Number)
            .Select(fee => new FeeCut(fee, ledger.LeftOf(fee), $"Credited: {fee.Description}"))
            .ToList();
        var events = crediting.Fees(cuts, Reason, Invoice);

        return cuts.TrueForAll(cut => cut.Net != 0) && events.Exists(fact => fact is CreditNoteIssued)
            ? Decision.Of(events)
            : new Refusal("beyond-invoice", "One of these fees is a credit, or is credited already.", Field: "fees");
    }

    Decision CreditLines(FeeLedger ledger, Crediting crediting)
    {
        var lines = Invoice.Lines
            .Where((_, index) => Lines is null or [] || Lines.Contains(index + 1))
            .Select(line => ledger.LeftOf(Invoice, line))
            .Where(line => line.Amount != 0)
            .ToList();
        var left = lines.Sum(line => line.Amount);
        var amount = Amount ?? left;

        if (amount != left && BillingRefusals.CheckAmount(amount, Invoice.Currency) is { } refusal) return refusal;
        if (amount > left || left <= 0)
            return new Refusal(
                "beyond-invoice",
                $"At most {new Money(Math.Max(left, 0), Invoice.Currency)} is left to credit.",
                Field: Amount is null ? "lines" : "amount");

        if (amount < left && lines.Count > 1 && Lines is null or [] && ItemOfAmount(ledger, lines) is { } item)
            return new Refusal(
                "choose-lines",
                $"That is exactly the amount of: {item}. Choose that line or fee, or all lines to share it among them.",
                Field: "lines");

        return Decision.Of(crediting.Note(Invoice, Shares(lines, amount, left), Reason));
    }

    /// <summary>An amount that is exactly one item's is more likely meant for it than as a discount on all.</summary>
    string? ItemOfAmount(FeeLedger ledger, List<InvoiceLine> lines) =>
        lines.Find(line => line.Amount == Amount)?.Description
        ?? ledger.Recent.Values.SelectMany(fees => fees).FirstOrDefault(fee => fee.Fee is not Fee.Trading
            && Invoice.Bills(fee)
            && Invoice.Currency.Round(ledger.LeftOf(fee) * (1 + Invoice.LineOf(fee)!.VatRate / 100)) == Amount)
            ?.Description;

    /// <summary>Each share is the step in a rounded running total, so that they add up to the cent.</summary>
    IEnumerable<InvoiceLine> Shares(List<InvoiceLine> lines, decimal amount, decimal left)
    {
        var (billed, credited) = (0m, 0m);

        foreach (var line in lines)
        {
            billed += line.Amount;
            var share = amount == left ? line.Amount : Invoice.Currency.Round(amount * (billed / left)) - credited;
            credited += share;
            if (share == 0) continue;

            var vat = share == line.Amount ? line.Vat : Invoice.Currency.Round(share * (line.Vat / line.Amount));
            yield return line with { Net = vat - share, Vat = -vat };
        }
    }
}
