namespace Venue.Engine.Billing;

/// <summary>An invoice, or with a total below zero a credit note. Once issued, it never changes.</summary>
/// <param name="FeesAfter">It bills the payer's fees after this number, in its currency and markets.</param>
/// <param name="FeesThrough">And up to this one.</param>
/// <param name="Corrects">The invoice that a credit note corrects, if there is one.</param>
internal sealed record Invoice(
    string Number,
    Seller Seller,
    string Payer,
    MemberId? Member,
    string Name,
    string? Address,
    Currency Currency,
    LocalDate Issued,
    LateTerms Terms,
    IReadOnlyList<InvoiceLine> Lines,
    long FeesAfter = 0,
    long FeesThrough = 0,
    string? Corrects = null)
{
    public const string Prefix = "INV-";
    public const string CreditPrefix = "CN-";

    public LocalDate Due => Issued.PlusDays(Terms.DaysToPay);

    public decimal Net => Lines.Sum(line => line.Net);

    public decimal Vat => Lines.Sum(line => line.Vat);

    public decimal Total => Net + Vat;

    public static string NumberOf(long invoice) => $"{Prefix}{invoice:0000000}";

    public static string CreditNumberOf(long note) => $"{CreditPrefix}{note:0000000}";

    public bool Bills(FeeLine fee) => fee.Currency == Currency && Lines.Any(line => line.Market == fee.Market);
}

/// <summary>All the fees of one kind, with VAT taken once on their sum.</summary>
internal sealed record InvoiceLine(
    string Description,
    Fee Fee,
    Market Market,
    long Count,
    decimal Net,
    decimal VatRate,
    decimal Vat)
{
    public decimal Amount => Net + Vat;
}

/// <summary>An invoice that is not yet paid in full.</summary>
/// <param name="InterestThrough">The last day for which late interest has been charged.</param>
internal sealed record OpenInvoice(Invoice Invoice, decimal Outstanding, LocalDate InterestThrough);

[Stored("billing/invoice-issued")]
internal sealed record InvoiceIssued(Invoice Invoice) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() => Posting.OfSale(Invoice, LedgerAccount.Receivables);

    public override void Apply(FeeLedger ledger)
    {
        ledger.LastInvoice++;
        ledger.Open[Invoice.Number] = new OpenInvoice(Invoice, Invoice.Total, Invoice.Due);
        ledger.ToOffset.Add(Invoice.Payer);
    }
}

[Stored("billing/credit-note-issued")]
internal sealed record CreditNoteIssued(Invoice Note) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() => Posting.OfSale(Note, LedgerAccount.PayersCredit);

    public override void Apply(FeeLedger ledger)
    {
        ledger.LastCreditNote++;
        ledger.Payers[Note.Payer].AddCredit(Note.Currency, -Note.Total);
        ledger.ToOffset.Add(Note.Payer);
        if (Note.Corrects is { } number)
            ledger.Corrected[number] = ledger.Corrected.GetValueOrDefault(number) - Note.Total;
    }
}
