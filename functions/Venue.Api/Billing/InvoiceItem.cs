using Venue.Engine.Billing;
using Venue.Runtime.Billing;

namespace Venue.Api.Billing;

internal enum InvoiceStatus
{
    Open,
    Overdue,
    Paid,

    /// <summary>A credit note, which is set against invoices as it is issued.</summary>
    Credited,
}

/// <param name="Member">None if the payer is not a member.</param>
/// <param name="Corrects">For a credit note: the invoice that it corrects, if there is one.</param>
internal sealed record InvoiceItem(
    string Number,
    MemberId? Member,
    string Payer,
    string Name,
    LocalDate Issued,
    LocalDate Due,
    Currency Currency,
    decimal Net,
    decimal Vat,
    decimal Total,
    decimal Outstanding,
    InvoiceStatus Status,
    LocalDate? PaidOn,
    string? Corrects,
    IReadOnlyList<InvoiceLine> Lines)
{
    public static InvoiceItem Of(InvoiceFile file, LocalDate today)
    {
        var it = file.Invoice;
        var status = it.Total < 0 ? InvoiceStatus.Credited
            : file.PaidOn is not null ? InvoiceStatus.Paid
            : today > it.Due ? InvoiceStatus.Overdue
            : InvoiceStatus.Open;

        return new(
            it.Number,
            it.Member,
            it.Payer,
            it.Name,
            it.Issued,
            it.Due,
            it.Currency,
            it.Net,
            it.Vat,
            it.Total,
            file.Outstanding,
            status,
            file.PaidOn,
            it.Corrects,
            it.Lines);
    }
}
