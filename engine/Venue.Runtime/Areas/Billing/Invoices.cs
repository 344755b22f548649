using Venue.Engine.Billing;

namespace Venue.Runtime.Billing;

/// <summary>An invoice or credit note as it was issued, beside how much of it has been paid since.</summary>
internal sealed record InvoiceFile(Invoice Invoice, decimal Outstanding, LocalDate? PaidOn = null) : ITagged
{
    public static Partition<InvoiceFile> Invoices => new("invoices");

    public static Partition<InvoiceFile> CreditNotes => new("credit-notes");

    string ITagged.Tag => Invoice.Payer;

    public static Partition<InvoiceFile> Holding(string number) =>
        number.StartsWith(Invoice.CreditPrefix, StringComparison.Ordinal) ? CreditNotes : Invoices;
}

/// <summary>A fee in its payer's list, which can be searched by what caused it.</summary>
internal sealed record FeeFile(FeeLine Line) : ITagged
{
    string ITagged.Tag => Line.Reference;

    public static Partition<FeeFile> Of(string payer) => new("fees/", payer);
}

/// <summary>A payment, with its payer once that is known.</summary>
internal sealed record PaymentFile(Payment Payment, string? Payer) : ITagged
{
    public const string Unmatched = "unmatched";

    public static Partition<PaymentFile> All => new("payments");

    string ITagged.Tag => Payer ?? Unmatched;

    public static string Key(Payment payment) => $"{ViewKey.Of(payment.Date)}{payment.BankReference}";
}

internal sealed class Invoices : Projection<FeeLedger>
{
    protected override ValueTask On(IEvent fact, ViewChanges views) => fact switch
    {
        FeeCharged(var line, _) => Put(line, views),
        FeeCredited(_, var line) => Put(line, views),

        InvoiceIssued(var invoice) => views.Put(InvoiceFile.Invoices, invoice.Number, new(invoice, invoice.Total)),
        CreditNoteIssued(var note) => views.Put(InvoiceFile.CreditNotes, note.Number, new(note, 0.00m)),

        CreditApplied(var number, _, var paid) =>
            views.Update(InvoiceFile.Invoices, number, it => it with { Outstanding = it.Outstanding - paid.Amount }),

        InvoicePaid paid => views.Update(InvoiceFile.Invoices, paid.Number, it => it with { PaidOn = paid.Date }),

        PaymentReceived(var payment) => views.Put(PaymentFile.All, PaymentFile.Key(payment), new(payment, null)),
        PaymentMatched(var payment, var payer) =>
            views.Put(PaymentFile.All, PaymentFile.Key(payment), new(payment, payer)),

        _ => default,
    };

    static ValueTask Put(FeeLine line, ViewChanges views) =>
        views.Put(FeeFile.Of(line.Payer), ViewKey.Of(line.Number), new FeeFile(line));
}
