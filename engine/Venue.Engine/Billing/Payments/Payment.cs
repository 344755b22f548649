namespace Venue.Engine.Billing;

/// <summary>Money that reached the exchange's bank.</summary>
/// <param name="BankReference">The bank's own, which no other payment has.</param>
/// <param name="Details">What the payer wrote. An invoice number in it matches the payment.</param>
/// <param name="From">The payer's name or id, as the bank gives it.</param>
internal sealed record Payment(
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
        ?? Money.Check(Amount)
        ?? Text.Optional(Details, "details", Text.LongestNote)
        ?? Text.Optional(From, "from")
        ?? (Date > today || Date < Earliest(today)
            ? new Refusal("bad-date", "A payment's date is within the last year, and not after today.", Field: "date")
            : null);
}

[Stored("billing/payment-received")]
internal sealed record PaymentReceived(Payment Payment) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() => Posting.Pair(
        LedgerAccount.Bank, LedgerAccount.Unmatched, new(Payment.Amount, Payment.Currency), Payment.BankReference);

    public override void Apply(FeeLedger ledger)
    {
        ledger.BankReferences[Payment.BankReference] = Payment.Date;
        ledger.Unmatched[Payment.BankReference] = Payment;
    }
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
        ledger.Unmatched.Remove(Payment.BankReference);
        ledger.Payers[Payer].AddCredit(Payment.Currency, Payment.Amount);
    }
}
