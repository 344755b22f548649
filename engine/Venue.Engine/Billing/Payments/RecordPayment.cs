namespace Venue.Engine.Billing;

/// <summary>
/// Books a payment, and matches it by an invoice's number or by the payer's id or name. One that matches nothing, or
/// more than one firm, waits for finance.
/// </summary>
[Stored("billing/record-payment")]
internal sealed record RecordPayment(Payment Payment) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (Payment.Check(context.Today) is { } refusal) return refusal;
        if (ledger.Payments.GetValueOrDefault(Payment.BankReference) is { SetAside: not Disposal.Mistake })
            return Refusal.Conflict("payment-recorded", $"The payment {Payment.BankReference} is recorded already.");

        return Decision.Of(
        [
            new PaymentReceived(Payment),
            .. PayerOf(ledger, Payment) is { } payer ? Offsetting.Match(ledger, Payment, payer) : [],
        ]);
    }

    public static string? PayerOf(FeeLedger ledger, Payment payment)
    {
        var named = payment.InvoicesNamed().Select(ledger.InvoiceOf).OfType<OpenInvoice>()
            .Where(it => it.Invoice.Currency == payment.Currency)
            .ToLookup(it => it.PaidOn is null, it => ledger.FirmOf(it.Invoice.Payer));
        var (owing, paidUp) = (named[true].Distinct().ToList(), named[false].Distinct().ToList());

        return (owing is [] ? Senders(ledger, payment) is [_, ..] senders ? senders : paidUp : owing) is [var only]
            ? only
            : null;
    }

    /// <summary>Of two accounts with one name, such as an applicant's and an issuer's, the one that owes.</summary>
    static List<string> Senders(FeeLedger ledger, Payment payment)
    {
        var firms = ledger.Payers
            .Where(pair => payment.From is { } from && (pair.Key.Equals(from.Trim(), StringComparison.OrdinalIgnoreCase)
                || Joining.IsSameName(pair.Value.Details.Name, from)))
            .Select(pair => ledger.FirmOf(pair.Key))
            .Distinct()
            .ToList();

        return firms.FindAll(firm => ledger.OpenOf(firm).Any()) is [_, ..] owing ? owing : firms;
    }
}

/// <summary>Finance says whose an unmatched payment is.</summary>
[Stored("billing/match-payment")]
internal sealed record MatchPayment(string BankReference, string Payer) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (ledger.Payments.GetValueOrDefault(BankReference) is not { IsUnmatched: true } booked)
            return BillingRefusals.UnknownPayment(BankReference, "unmatched");

        return ledger.Payers.ContainsKey(Payer)
            ? Decision.Of(Offsetting.Match(ledger, booked.Payment, Payer))
            : BillingRefusals.UnknownPayer(Payer);
    }
}
