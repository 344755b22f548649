namespace Venue.Engine.Billing;

/// <summary>Days on which the exchange kept a market shut, and what it gave back for them.</summary>
/// <param name="To">None if the market was closed for good.</param>
internal sealed record Outage(
    Market Market,
    LocalDate From,
    LocalDate? To,
    string Reason,
    IReadOnlyList<FeeRefund> Refunds);

/// <param name="Fee">The number of the fee that was paid in advance.</param>
/// <param name="Line">The credit.</param>
internal sealed record FeeRefund(long Fee, FeeLine Line);

/// <summary>
/// When the exchange suspends or terminates a market, each member gets back the pro-rata part of the fee that it paid
/// in advance (MTS ACM Market Rules 29.2). After a termination, that fee is not charged again.
/// </summary>
[Stored("billing/refund-outage")]
internal sealed record RefundOutage(Market Market, LocalDate From, LocalDate? To, string Reason) : ICommand<FeeLedger>
{
    const string Article = "MTS ACM Market Rules 29.2";

    public Decision Decide(FeeLedger ledger, Context context)
    {
        if ((Text.Required(Reason, "reason") ?? Check(ledger, context.Today)) is { } refusal) return refusal;

        var cuts =
            from fee in ledger.Recent.Values.SelectMany(lines => lines)
            where fee is { Fee: Fee.Membership, IsPrepaid: true } && fee.Market == Market
            let first = LocalDate.Max(From, fee.Date)
            let last = LocalDate.Min(To ?? fee.Through, fee.Through)
            where first <= last && !(ledger.YearlyEnded.TryGetValue(fee.Reference, out var left) && left < first)
            let share = fee.Net * new DateInterval(first, last).Length / new DateInterval(fee.Date, fee.Through).Length
            orderby fee.Number
            select new FeeCut(
                fee,
                Math.Min(fee.Currency.Round(share), ledger.LeftOf(fee)),
                $"Refund of membership, {first.Iso()} to {last.Iso()}");

        var events = new Crediting(ledger, context.Today).Fees(cuts, Reason);
        var refunds = events.OfType<FeeReduced>().Select(it => new FeeRefund(it.Reduces, it.Line));

        return Decision.Of([.. events, new OutageRefunded(new(Market, From, To, Reason, [.. refunds]))]);
    }

    Refusal? Check(FeeLedger ledger, LocalDate today)
    {
        if (From > today || From < today.PlusYears(-1))
            return new("bad-date", "'from' is within the last year, and not after today.", Article, "from");

        if (To < From || To > today)
            return new("bad-date", "'to' is the last day that was lost, from 'from' up to today.", Article, "to");

        // Such a fee would later be charged in full, and these days could not be refunded a second time.
        if (ledger.Unpriced.Values.SelectMany(held => held).Any(it => it.Charge.Fee is Fee.Membership && it.Charge.Market == Market))
            return Refusal.Conflict("fee-unpriced", "This market's membership fee has no price yet. Set or confirm it first.", Article);

        return ledger.Outages.Find(it => it.Market == Market && !(it.To < From) && !(To < it.From)) is { } other
            ? Refusal.Conflict(
                "days-refunded", $"Some of these days are in the refund from {other.From.Iso()}.", Article)
            : null;
    }
}

/// <summary>Takes back a refund that was entered in error. What it credited goes on the next invoices.</summary>
[Stored("billing/withdraw-outage")]
internal sealed record WithdrawOutage(Market Market, LocalDate From, string Reason) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (Text.Required(Reason, "reason") is { } refusal) return refusal;
        if (ledger.Outages.Find(it => it.Market == Market && it.From == From) is not { } outage)
            return Refusal.Unknown("unknown-outage", $"No refund for that market starts on {From.Iso()}.");

        var again = outage.Refunds.Select((refund, index) => new FeeReduced(refund.Fee, refund.Line with
        {
            Number = ledger.LastFee + index + 1,
            Date = context.Today,
            Description = $"Withdrawn: {refund.Line.Description}",
            Net = -refund.Line.Net,
            CreditNote = null,
        }));

        return Decision.Of([.. again, new OutageWithdrawn(Market, From, Reason)]);
    }
}

[Stored("billing/outage-refunded")]
internal sealed record OutageRefunded(Outage Outage) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.Outages.Add(Outage);
}

[Stored("billing/outage-withdrawn")]
internal sealed record OutageWithdrawn(Market Market, LocalDate From, string Reason) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) =>
        ledger.Outages.RemoveAll(it => it.Market == Market && it.From == From);
}
