namespace Venue.Engine.Billing;

/// <summary>Records that the exchange has paid back what a payer had overpaid.</summary>
[Stored("billing/refund-credit")]
internal sealed record RefundCredit(string Payer, Money Amount, string BankReference) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Payers.TryGetValue(Payer, out var account)) return BillingRefusals.UnknownPayer(Payer);
        if ((Money.Check(Amount.Amount) ?? Text.Required(BankReference, "bankReference")) is { } refusal)
            return refusal;

        var credit = Amount with { Amount = account.Credit.GetValueOrDefault(Amount.Currency) };

        return Amount.Amount <= credit.Amount
            ? new CreditRefunded(Payer, Amount, BankReference)
            : new Refusal("beyond-credit", $"The payer's credit is {credit}.", Field: "amount");
    }
}

[Stored("billing/credit-refunded")]
internal sealed record CreditRefunded(string Payer, Money Amount, string BankReference) : Event<FeeLedger>, IPosts
{
    public IEnumerable<Posting> Postings() =>
        Posting.Pair(LedgerAccount.PayersCredit, LedgerAccount.Bank, Amount, BankReference, Payer);

    public override void Apply(FeeLedger ledger) => ledger.Payers[Payer].AddCredit(Amount.Currency, -Amount.Amount);
}
