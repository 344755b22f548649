namespace Venue.Engine.Billing;

/// <summary>Credits exactly what a trade or event was charged.</summary>
[Stored("billing/cancel-charges")]
internal sealed record CancelCharges(string Reference) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        var held = ledger.HeldFor(Reference);
        if (!ledger.Recent.TryGetValue(Reference, out var lines) && held is [])
            return Refusal.Conflict(
                "nothing-to-credit", $"{Reference} was not charged, or too long ago. If it was, issue a credit note.");

        // The fee for asking that a trade be cancelled does not fall with the trade.
        var fees = (lines ?? []).Where(line => line.Fee is not Fee.Mistrade).Select(line =>
            new FeeCut(line, ledger.LeftOf(line), $"Cancelled: {line.Description}", Cancels: true));

        return Decision.Of(
        [
            .. held.Where(it => it.Charge.Fee is not Fee.Mistrade).Select(it => new ChargeReleased(it, Cancelled: true)),
            .. new Crediting(ledger, context.Today).Fees(fees, $"{Reference} was cancelled"),
        ]);
    }
}

/// <param name="Cancels">The number of the fee that it undoes.</param>
[Stored("billing/fee-credited")]
internal sealed record FeeCredited(long Cancels, FeeLine Line) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        var (account, lines) = (ledger.Payers[Line.Payer], ledger.Recent[Line.Reference]);
        var fee = lines.Single(line => line.Number == Cancels);

        ledger.LastFee = Line.Number;
        account.Add(Line);
        ledger.TakenBack[Cancels] = ledger.TakenBack.GetValueOrDefault(Cancels) - Line.Net;
        if (fee.Value is { } value && fee.Date.ToYearMonth() == Line.Date.ToYearMonth()) account.AddVolume(fee, -value);

        // The empty list stays until tomorrow, so that a second cancellation is known for what it is.
        ledger.Recent[Line.Reference] = lines.Where(line => line.Number != Cancels).ToArray();
    }
}

/// <summary>Part or all of a fee is given back, though what caused it stands.</summary>
[Stored("billing/fee-reduced")]
internal sealed record FeeReduced(long Reduces, FeeLine Line) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        ledger.LastFee = Line.Number;
        ledger.Payers[Line.Payer].Add(Line);
        ledger.TakenBack[Reduces] = ledger.TakenBack.GetValueOrDefault(Reduces) - Line.Net;
    }
}
