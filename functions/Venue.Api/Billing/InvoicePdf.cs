using System.Globalization;
using Venue.Api.Files;
using Venue.Engine.Billing;

namespace Venue.Api.Billing;

/// <summary>It shows only what was issued, so it reads the same whatever has been paid since.</summary>
internal static class InvoicePdf
{
    static readonly PdfColumn[] Parties = [new("From", 1), new("To", 1)];

    static readonly PdfColumn[] Lines =
    [
        new("Description", 26),
        new("Items", 5, true),
        new("Net", 8, true),
        new("VAT %", 5, true),
        new("VAT", 7, true),
        new("Amount", 8, true),
    ];

    public static IResult File(Invoice invoice) =>
        TypedResults.Bytes(Write(invoice), PdfReport.ContentType, $"{invoice.Number}.pdf");

    static byte[] Write(Invoice it)
    {
        var (seller, isCredit) = (it.Seller, it.Total < 0);
        var about = !isCredit ? $", due by {it.Due.Iso()}" : it.Corrects is { } number ? $", corrects {number}" : "";
        using var pdf = new PdfReport(
            $"{(isCredit ? "Credit note" : "Invoice")} {it.Number}", $"Issued on {it.Issued.Iso()}{about}");

        pdf.Table(
            Parties,
            [
                [seller.Name, it.Name],
                [seller.Address ?? "", it.Address ?? ""],
                [seller.VatNumber is { } vat ? $"VAT number {vat}" : "", $"Account {it.Payer}"],
            ]);
        pdf.Heading($"Fees, in {it.Currency}");
        pdf.Table(
            Lines, [.. it.Lines.Select(Row), ["Total", "", Figure(it.Net), "", Figure(it.Vat), Figure(it.Total)]]);
        pdf.Heading($"{(isCredit ? "Credited" : "To pay")}: {new Money(Math.Abs(it.Total), it.Currency)}");
        if (isCredit) return pdf.ToBytes();

        pdf.Note($"Quote {it.Number} with your payment{(seller.BankAccount is { } bank ? $" to {bank}" : "")}.");
        pdf.Note($"After the due date, interest runs at the Bank of England base rate plus {it.Terms.Margin}% a year.");

        return pdf.ToBytes();
    }

    static string[] Row(InvoiceLine line) =>
    [
        line.Description,
        Figure(line.Count, "N0"),
        Figure(line.Net),
        Figure(line.VatRate, "0.##"),
        Figure(line.Vat),
        Figure(line.Amount),
    ];

    static string Figure(decimal value, string format = "N2") => value.ToString(format, CultureInfo.InvariantCulture);
}
