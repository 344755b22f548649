namespace Venue.Engine.Billing;

/// <summary>
/// Credits exactly what a trade or event was charged. If that has been invoiced, the credit is on the next invoice.
/// </summary>
[Stored("billing/cancel-charges")]
internal sealed record CancelCharges(string Reference) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (!ledger.Recent.TryGetValue(Reference, out var lines))
            return Refusal.Conflict(
                "nothing-to-credit", $"{Reference} was not charged, or too long ago. If it was, issue a credit note.");

        // The fee for asking that a trade be cancelled does not fall with the trade.
        return Decision.Of(lines.Where(line => line.Fee is not Fee.Mistrade).Select((line, index) => new FeeCredited(
            line.Number,
            line with
            {
                Number = ledger.LastFee + index + 1,
                Date = context.Today,
                Description = $"Cancelled: {line.Description}",
                Net = -line.Net,
            })));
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
        if (fee.Value is { } value && fee.Date.ToYearMonth() == Line.Date.ToYearMonth()) account.AddVolume(fee, -value);

        // The empty list stays until tomorrow, so that a second cancellation is known for what it is.
        ledger.Recent[Line.Reference] = lines.Where(line => line.Number != Cancels).ToArray();
    }
}
