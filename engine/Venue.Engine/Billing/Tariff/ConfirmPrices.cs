namespace Venue.Engine.Billing;

/// <summary>Finance adopts sample prices as they stand: those of one fee, or all that are left.</summary>
[Stored("billing/confirm-prices")]
internal sealed record ConfirmPrices(Fee? Fee) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => Decision.Of(
    [
        .. ledger.Tariff.Where(item => item.Sample && item.Fee == (Fee ?? item.Fee))
            .Select(item => new TariffItemSet(item with { Sample = false })),
    ]);
}

/// <summary>Only the demo sends this. Its sample prices are then charged, and still called samples.</summary>
[Stored("billing/charge-samples")]
internal sealed record ChargeSamples : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => ledger.ChargesSamples ? Decision.Nothing : new SamplesCharged();
}

[Stored("billing/samples-charged")]
internal sealed record SamplesCharged : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) =>
        (ledger.ChargesSamples, ledger.PricesChanged) = (true, ledger.Unpriced.Count > 0);
}
