namespace Venue.Engine.Billing;

/// <summary>What becomes of a receipt that is no payer's.</summary>
internal enum Disposal
{
    /// <summary>It is the exchange's own, such as the bank's interest.</summary>
    OtherIncome,

    /// <summary>It was sent back.</summary>
    Returned,

    /// <summary>It never arrived as it was entered. Its bank reference may be used again.</summary>
    Mistake,
}

/// <summary>Clears an unmatched receipt from finance's queue and from the suspense account.</summary>
[Stored("billing/set-payment-aside")]
internal sealed record SetPaymentAside(string BankReference, Disposal As, string Reason) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => Text.Required(Reason, "reason")
        ?? (ledger.Payments.GetValueOrDefault(BankReference) is { IsUnmatched: true } booked
            ? Decision.Of(new PaymentSetAside(booked.Payment, As, Reason))
            : BillingRefusals.UnknownPayment(BankReference, "unmatched"));
}

[Stored("billing/payment-set-aside")]
internal sealed record PaymentSetAside(Payment Payment, Disposal As, string Reason) : Event<FeeLedger>, IPosts
{
    public static LedgerAccount AccountOf(Disposal disposal) =>
        disposal is Disposal.OtherIncome ? LedgerAccount.OtherIncome : LedgerAccount.Bank;

    public IEnumerable<Posting> Postings() => Posting.Pair(
        LedgerAccount.Unmatched, AccountOf(As), new(Payment.Amount, Payment.Currency), Payment.BankReference);

    public override void Apply(FeeLedger ledger) => ledger.Payments[Payment.BankReference] = new(Payment, SetAside: As);
}
