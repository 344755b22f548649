using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Engine.Billing;

internal sealed record ChargedSide(MemberId Member, Capacity Capacity);

/// <summary>Each side of an order-book trade pays on its value, without accrued interest.</summary>
[Stored("billing/charge-trade")]
internal sealed record ChargeTrade(
    Isin Isin,
    long Number,
    Price Price,
    long Quantity,
    ChargedSide Buy,
    ChargedSide Sell)
    : ICommand<FeeLedger>
{
    public Decision Decide(FeeLedger ledger, Context context)
    {
        var (symbol, kind, currency) = ledger.Instruments[Isin];
        var (reference, pricing) = (TradeId.Of(Isin, Number), new Pricing(ledger, context.Today));
        if (ledger.Recent.GetValueOrDefault(reference)?.Any(line => line.Fee is Fee.Trading) is true
            || ledger.HeldFor(reference).Any(it => it.Charge.Fee is Fee.Trading))
            return Decision.Nothing;

        foreach (var (verb, (member, capacity)) in new[] { ("Bought", Buy), ("Sold", Sell) })
        {
            var description = $"{verb} {Quantity:N0} {symbol} at {Price}";
            var charge = new Charge(member, Fee.Trading, Market.Securities, reference, description)
            {
                Value = new Money(kind.Value(Price, Quantity), currency),
                Class = kind.Word(),
            };
            var makesMarket =
                capacity is Capacity.Principal && ledger.MarketMakers.Contains(NoteMarketMaking.Key(member, Isin));

            pricing.Add(charge, makesMarket: makesMarket);
        }

        return Decision.Of(pricing.Events);
    }
}
