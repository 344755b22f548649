namespace Venue.Engine.Billing;

/// <summary>Prices a fee from today or a later day (Malta Stock Exchange Bye-laws 2.04.01, 2.04.02).</summary>
[Stored("billing/set-tariff-item")]
internal sealed record SetTariffItem(TariffItem Item) : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        if (Item.From < context.Today)
            return new Refusal(
                "date-in-the-past", "A price cannot be backdated. Choose today or later.", Field: "from");

        return Item.Check() is { } refusal ? refusal : new TariffItemSet(Item with { Sample = false });
    }
}

/// <summary>It replaces any item for the same fee, market, class and day.</summary>
[Stored("billing/tariff-item-set")]
internal sealed record TariffItemSet(TariffItem Item) : Event<FeeLedger>
{
    public override void Apply(FeeLedger ledger)
    {
        ledger.Tariff.RemoveAll(item => item.PricesTheSameAs(Item) && item.From == Item.From);
        ledger.Tariff.Add(Item);
        ledger.PricesChanged = ledger.Unpriced.Count > 0;
    }
}
