namespace Venue.Engine.Billing;

/// <summary>
/// Simple interest on what is overdue, for each day after the due date, in a year of 365 days (MTS ACM Market Rules,
/// Annex F). It itself bears none. It is worked out whole from what is known now, and the difference from what has
/// been charged is charged or credited. So a payment learnt of late, or a fee that was never due, takes it back.
/// </summary>
internal static class LateInterest
{
    public static Decision Reckon(FeeLedger ledger, OpenInvoice open, LocalDate today)
    {
        var (invoice, due) = (open.Invoice, Due(ledger, open));
        var events = due >= open.InterestCharged
            ? Charge(ledger, open, due - open.InterestCharged, today)
            : new Crediting(ledger, today).Fees(
                Cuts(ledger, open, open.InterestCharged - due), $"less interest was due on {invoice.Number}");

        return Decision.Of([.. events, new InterestAccrued(invoice.Number, open.InterestThrough, due)]);
    }

    static decimal Due(FeeLedger ledger, OpenInvoice open)
    {
        var invoice = open.Invoice;
        if (open.InterestThrough <= invoice.Due) return 0;

        var principal = invoice.Lines
            .Where(line => line.Fee is not Fee.LateInterest)
            .Sum(line => ledger.LeftOf(invoice, line).Amount);
        decimal Owed(LocalDate day) =>
            Math.Max(0, principal - open.PaidBy.Where(paid => paid.Date < day).Sum(paid => paid.Amount.Amount));

        var percentDays = new DateInterval(invoice.Due.PlusDays(1), open.InterestThrough)
            .Sum(day => Owed(day) * Math.Max(0, RateOn(ledger, day) + invoice.Terms.Margin ?? 0));

        return invoice.Currency.Round(percentDays / 100 / 365);
    }

    static IReadOnlyList<IEvent> Charge(FeeLedger ledger, OpenInvoice open, decimal amount, LocalDate today)
    {
        var (invoice, pricing) = (open.Invoice, new Pricing(ledger, today));
        var text = $"Interest on {invoice.Number}, to {open.InterestThrough.Iso()}";

        pricing.Add(new(new Payer(invoice.Payer), Fee.LateInterest, invoice.Lines[0].Market, invoice.Number, text)
        {
            Amount = new Money(amount, invoice.Currency),
        });

        return pricing.Events;
    }

    /// <summary>The latest charges go first.</summary>
    static IEnumerable<FeeCut> Cuts(FeeLedger ledger, OpenInvoice open, decimal excess)
    {
        foreach (var fee in ledger.Recent.GetValueOrDefault(open.Invoice.Number)?.Reverse() ?? [])
        {
            var net = Math.Min(excess, ledger.LeftOf(fee));
            excess -= net;
            yield return new FeeCut(fee, net, $"Not due: {fee.Description}");
        }
    }

    /// <summary>None for a day for which finance has entered no rate. That day bears interest once it has.</summary>
    static decimal? RateOn(FeeLedger ledger, LocalDate day) => ledger.BaseRates
        .Where(rate => rate.From <= day && (!rate.IsSample || ledger.ChargesSamples))
        .MaxBy(rate => rate.From)?.Rate;
}

/// <param name="Through">None to go no further than before.</param>
[Stored("billing/reckoning-ordered")]
internal sealed record ReckoningOrdered(string Number, LocalDate? Through = null) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        if (Through is { } day)
            ledger.Change(Number, it => it with { InterestThrough = LocalDate.Max(it.InterestThrough, day) });

        ledger.ToReckon.Add(Number);
    }
}

/// <param name="Total">All the interest on the invoice so far. Version 0.5.0 did not state it.</param>
[Stored("billing/interest-accrued")]
internal sealed record InterestAccrued(string Number, LocalDate Through, decimal? Total = null) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        ledger.Change(
            Number, it => it with { InterestThrough = Through, InterestCharged = Total ?? it.InterestCharged });
        ledger.ToReckon.RemoveAll(number => number == Number);
    }
}
