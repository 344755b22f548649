namespace Venue.Engine.Billing;

/// <param name="PaidFrom">The credit that it used.</param>
internal sealed record Refund(
    string Payer,
    Money Amount,
    string BankReference,
    LocalDate Date,
    IReadOnlyList<Credit> PaidFrom);

/// <summary>Records that the exchange has paid back what a payer had overpaid.</summary>
[Stored("billing/refund-credit")]
internal sealed record RefundCredit(string Payer, Money Amount, string BankReference) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Payers.ContainsKey(Payer)) return BillingRefusals.UnknownPayer(Payer);

        var credit = Amount with { Amount = ledger.CreditOf(Payer, Amount.Currency) };
        var unfit = Amount == credit
            ? Money.Check(Amount.Amount)
            : BillingRefusals.CheckAmount(Amount.Amount, Amount.Currency);

        if (Text.Required(BankReference, "bankReference") is { } missing) return missing;
        if (Find(ledger, Payer, BankReference) is not null)
            return Refusal.Conflict("refund-recorded", $"The refund {BankReference} is recorded already.");

        if (unfit is not null) return unfit;

        return Amount.Amount <= credit.Amount
            ? new CreditRefunded(ledger.FirmOf(Payer), Amount, BankReference)
            : new Refusal("beyond-credit", $"The payer's credit is {credit}.", Field: "amount");
    }

    /// <summary>One transfer may refund several firms, but each only once.</summary>
    public static Refund? Find(FeeLedger ledger, string payer, string reference) => ledger.Refunds.FindLast(it =>
        ledger.FirmOf(it.Payer) == ledger.FirmOf(payer)
        && it.BankReference.Trim().Equals(reference.Trim(), StringComparison.OrdinalIgnoreCase));
}

[Stored("billing/credit-refunded")]
internal sealed record CreditRefunded(string Payer, Money Amount, string BankReference) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() =>
        Posting.Pair(LedgerAccount.PayersCredit, LedgerAccount.Bank, Amount, BankReference, Payer);

    public override void Apply(FeeLedger ledger) => ledger.Refunds.Add(
        new(Payer, Amount, BankReference, ledger.Day.GetValueOrDefault(), ledger.TakeCredit(Payer, Amount)));
}

/// <summary>A refund was entered in error, or came back. The payer has its credit again.</summary>
[Stored("billing/reverse-refund")]
internal sealed record ReverseRefund(string Payer, string BankReference, string Reason) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => Text.Required(Reason, "reason")
        ?? (RefundCredit.Find(ledger, Payer, BankReference) is { } it
            ? Decision.Of(new RefundReversed(it.Payer, it.Amount, it.BankReference, Reason))
            : Refusal.Unknown("unknown-refund", $"{Payer} has had no refund {BankReference} in the last year."));
}

[Stored("billing/refund-reversed")]
internal sealed record RefundReversed(string Payer, Money Amount, string BankReference, string Reason)
    : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() =>
        Posting.Pair(LedgerAccount.Bank, LedgerAccount.PayersCredit, Amount, BankReference, Payer);

    public override void Apply(FeeLedger ledger)
    {
        var refund = RefundCredit.Find(ledger, Payer, BankReference)!;

        ledger.Refunds.Remove(refund);
        ledger.Credits.AddRange(refund.PaidFrom);
        ledger.ToOffset.Add(Payer);
    }
}
