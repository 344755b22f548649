using System.Text.RegularExpressions;

namespace Venue.Engine.Billing;

/// <summary>
/// Books a payment, and matches it by an open invoice's number or else by the payer's id or name. One that matches
/// nothing waits for finance.
/// </summary>
[Stored("billing/record-payment")]
internal sealed partial record RecordPayment(Payment Payment) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (Payment.Check(context.Today) is { } refusal) return refusal;
        if (ledger.BankReferences.ContainsKey(Payment.BankReference)
            || ledger.Unmatched.ContainsKey(Payment.BankReference))
            return Refusal.Conflict("payment-recorded", $"The payment {Payment.BankReference} is recorded already.");

        var payer = Named(ledger, Payment).FirstOrDefault()?.Invoice.Payer ?? PayerByName(ledger);

        return Decision.Of(
        [
            new PaymentReceived(Payment),
            .. payer is null ? [] : Offsetting.Match(ledger, Payment, payer, context.Today),
        ]);
    }

    /// <summary>
    /// The open invoices that a payment names, with or without their hyphens and zeroes.
    /// </summary>
    public static IEnumerable<OpenInvoice> Named(FeeLedger ledger, Payment payment) => InvoiceNumber()
        .Matches(payment.Details ?? "")
        .Select(match => ledger.Open.GetValueOrDefault(Invoice.NumberOf(long.Parse(match.Groups[1].ValueSpan, null))))
        .OfType<OpenInvoice>()
        .Where(open => open.Invoice.Currency == payment.Currency);

    string? PayerByName(FeeLedger ledger)
    {
        bool IsSender(string name) => name.Equals(Payment.From?.Trim(), StringComparison.OrdinalIgnoreCase);

        // An applicant keeps its name as a member, and then the member is meant.
        var named = ledger.Payers.Where(pair => IsSender(pair.Key) || IsSender(pair.Value.Name)).ToList();
        if (named.Count > 1) named.RemoveAll(pair => pair.Value.Member is null);

        return named is [var only] ? only.Key : null;
    }

    [GeneratedRegex(@"\bINV[-\s]?([0-9]{1,12})\b", RegexOptions.IgnoreCase)]
    private static partial Regex InvoiceNumber();
}

/// <summary>Finance says whose an unmatched payment is.</summary>
[Stored("billing/match-payment")]
internal sealed record MatchPayment(string BankReference, string Payer) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Unmatched.TryGetValue(BankReference, out var payment))
            return Refusal.Unknown("unknown-payment", $"There is no unmatched payment {BankReference}.");

        return ledger.Payers.ContainsKey(Payer)
            ? Decision.Of(Offsetting.Match(ledger, payment, Payer, context.Today))
            : BillingRefusals.UnknownPayer(Payer);
    }
}
