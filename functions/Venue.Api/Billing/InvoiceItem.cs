using Venue.Engine.Billing;
using Venue.Runtime.Billing;

namespace Venue.Api.Billing;

internal enum InvoiceStatus
{
    Open,
    Overdue,
    Paid,

    /// <summary>A credit note, or an invoice that credit notes have taken back in full.</summary>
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
    IReadOnlyList<InvoiceLine> Lines,
    decimal Credited,
    string? Address,
    string? VatNumber,
    string? SellerVatNumber)
{
    public static InvoiceItem Of(InvoiceFile file, LocalDate today)
    {
        var it = file.Invoice;
        var status = it.Total < 0 || (file.Credited > 0 && file.Credited >= it.Total) ? InvoiceStatus.Credited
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
            status is InvoiceStatus.Paid ? file.PaidOn : null,
            it.Corrects,
            it.Lines,
            it.Currency.Round(file.Credited),
            it.Address,
            it.VatNumber,
            it.Seller.VatNumber);
    }
}
