namespace Venue.Engine.Billing;

[Stored("billing/note-instrument")]
internal sealed record NoteBilledInstrument(Isin Isin, BilledInstrument Instrument) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context) => new BilledInstrumentNoted(Isin, Instrument);
}

[Stored("billing/instrument-noted")]
internal sealed record BilledInstrumentNoted(Isin Isin, BilledInstrument Instrument) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger) => ledger.Instruments[Isin] = Instrument;
}

[Stored("billing/note-market-making")]
internal sealed record NoteMarketMaking(MarketMaking Change) : ICommand<FeeLedger>
{
    public static string Key(MemberId member, Isin isin) => $"{member}/{isin}";

    public Decision Decide(FeeLedger ledger, Context context) => new MarketMakingNoted(Change);
}

[Stored("billing/market-making-noted")]
internal sealed record MarketMakingNoted(MarketMaking Change) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        var key = NoteMarketMaking.Key(Change.Member, Change.Isin);

        if (Change.EarnsRebate) ledger.MarketMakers.Add(key);
        else ledger.MarketMakers.Remove(key);
    }
}
