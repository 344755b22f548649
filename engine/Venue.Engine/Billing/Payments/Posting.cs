namespace Venue.Engine.Billing;

internal enum LedgerAccount
{
    Bank,
    Receivables,

    /// <summary>What payers have paid or been credited beyond their invoices.</summary>
    PayersCredit,

    /// <summary>Money whose payer is not known yet.</summary>
    Unmatched,
    VatPayable,
    Revenue,

    /// <summary>Receipts that pay no invoice, such as the bank's interest.</summary>
    OtherIncome,
}

/// <summary>An event that moves the books of account. Its postings add up to zero.</summary>
internal interface IPosts
{
    IEnumerable<Posting> Postings();
}

/// <param name="Amount">A debit is above zero, and a credit below.</param>
/// <param name="Document">An invoice's or credit note's number, or the bank's reference.</param>
/// <param name="Fee">For revenue, its kind.</param>
internal sealed record Posting(LedgerAccount Account, Money Amount, string Document, string? Payer, Fee? Fee = null)
{
    public static IEnumerable<Posting> Pair(
        LedgerAccount debit, LedgerAccount credit, Money amount, string document, string? payer = null) =>
        [new(debit, amount, document, payer), new(credit, -amount, document, payer)];

    /// <summary>Revenue is taken when it is invoiced.</summary>
    public static IEnumerable<Posting> OfSale(Invoice invoice, LedgerAccount against)
    {
        Posting Of(LedgerAccount account, decimal amount, Fee? fee = null) =>
            new(account, new(amount, invoice.Currency), invoice.Number, invoice.Payer, fee);

        Posting[] postings =
        [
            Of(against, invoice.Total),
            .. invoice.Lines.Select(line => Of(LedgerAccount.Revenue, -line.Net, line.Fee)),
            Of(LedgerAccount.VatPayable, -invoice.Vat),
        ];

        return postings.Where(posting => posting.Amount.Amount != 0);
    }
}
