namespace Venue.Engine.Billing;

/// <summary>One fee, or below zero one credit, with what caused it.</summary>
/// <param name="Number">Counts the ledger's fees from one.</param>
/// <param name="Value">What its basis points were taken of.</param>
internal sealed record FeeLine(
    long Number,
    LocalDate Date,
    string Payer,
    Fee Fee,
    Market Market,
    string Reference,
    string Description,
    decimal? Value,
    Currency Currency,
    decimal Net,
    decimal VatRate)
{
    /// <summary>
    /// Fees that come with every trade are many, so they are remembered only as long as a trade can fall.
    /// </summary>
    internal LocalDate CancellableUntil => (Fee, Market) switch
    {
        (Fee.Trading or Fee.MarketMakerRebate, Market.Securities) or (Fee.Settlement or Fee.Clearing, _) =>
            Date.PlusDays(7),
        _ => Date.PlusYears(1),
    };
}

/// <param name="Name">The payer's, if it is not a member.</param>
[Stored("billing/fee-charged")]
internal sealed record FeeCharged(FeeLine Line, string? Name = null) : Event<FeeLedger>, IUnrouted
{
    public override void Apply(FeeLedger ledger)
    {
        var account = ledger.AccountOf(new Payer(Line.Payer, Name));

        ledger.LastFee = Line.Number;
        account.Add(Line);
        if (Line.Value is { } value) account.AddVolume(Line, value);

        FeeLine[] lines = [.. ledger.Recent.GetValueOrDefault(Line.Reference) ?? [], Line];
        ledger.Recent[Line.Reference] = lines;
    }
}
