using System.Text.RegularExpressions;

namespace Venue.Engine.Billing;

/// <summary>Money that reached the exchange's bank.</summary>
/// <param name="BankReference">The bank's own, which no other payment has.</param>
/// <param name="Details">What the payer wrote. An invoice number in it matches the payment.</param>
/// <param name="From">The payer's name or id, as the bank gives it.</param>
internal sealed partial record Payment(
    string BankReference,
    LocalDate Date,
    decimal Amount,
    Currency Currency,
    string? Details = null,
    string? From = null)
{
    /// <summary>Bank references are remembered for a year, so an older payment could be a repeat.</summary>
    public static LocalDate Earliest(LocalDate today) => today.PlusYears(-1);

    public Refusal? Check(LocalDate today) =>
        Text.Required(BankReference, "bankReference")
        ?? BillingRefusals.CheckAmount(Amount, Currency)
        ?? Text.Optional(Details, "details", Text.LongestNote)
        ?? Text.Optional(From, "from")
        ?? (Date > today || Date < Earliest(today)
            ? new Refusal("bad-date", "A payment's date is within the last year, and not after today.", Field: "date")
            : null);

    /// <summary>The invoice numbers in its details, with or without their hyphens and zeroes.</summary>
    public IEnumerable<string> InvoicesNamed() => InvoicesIn(Details);

    public static IEnumerable<string> InvoicesIn(string? text) => InvoiceNumber().Matches(text ?? "")
        .Select(match => Invoice.NumberOf(long.Parse(match.Groups[1].ValueSpan, null)))
        .Distinct();

    [GeneratedRegex(@"(?<!\p{L})INV[-\s]{0,3}([0-9]{1,12})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex InvoiceNumber();
}

/// <summary>A payment, with whose it is or why it is nobody's.</summary>
internal sealed record BookedPayment(Payment Payment, string? Payer = null, Disposal? SetAside = null)
{
    internal bool IsUnmatched => Payer is null && SetAside is null;
}

[Stored("billing/payment-received")]
internal sealed record PaymentReceived(Payment Payment) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() => Posting.Pair(
        LedgerAccount.Bank, LedgerAccount.Unmatched, new(Payment.Amount, Payment.Currency), Payment.BankReference);

    public override void Apply(FeeLedger ledger) => ledger.Payments[Payment.BankReference] = new(Payment);
}

[Stored("billing/payment-matched")]
internal sealed record PaymentMatched(Payment Payment, string Payer) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() => Posting.Pair(
        LedgerAccount.Unmatched,
        LedgerAccount.PayersCredit,
        new(Payment.Amount, Payment.Currency),
        Payment.BankReference,
        Payer);

    public override void Apply(FeeLedger ledger)
    {
        ledger.Payments[Payment.BankReference] = new(Payment, Payer);
        ledger.Credits.Add(new(Payer, new(Payment.Amount, Payment.Currency), Payment.Date, Payment.BankReference));
    }
}
