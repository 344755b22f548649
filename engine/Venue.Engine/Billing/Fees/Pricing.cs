namespace Venue.Engine.Billing;

/// <summary>Prices the fees of one decision, and numbers them in turn.</summary>
internal sealed class Pricing(FeeLedger ledger, LocalDate today)
{
    readonly List<FeeCharged> fees = [];

    public IReadOnlyList<IEvent> Events => fees;

    /// <summary>A fee that comes to nothing is left out, unless its payer is waiting for an invoice.</summary>
    /// <param name="share">The part of a yearly fee that is due.</param>
    public FeeLine? Add(Charge charge, decimal share = 1)
    {
        var item = TariffItem.For(ledger.Tariff, charge, today);
        var currency = (charge.Amount ?? charge.Value)?.Currency ?? Currency.Eur;
        var value = charge.Value?.Rounded().Amount;
        var price = charge.Amount?.Amount ?? item?.Price(value ?? 0, charge.Days, VolumeBefore(charge, currency)) ?? 0;
        var net = currency.Round(price * share);
        if (net == 0 && !charge.AtOnce) return null;

        var line = new FeeLine(
            ledger.LastFee + fees.Count + 1,
            today,
            charge.Payer.Id,
            charge.Fee,
            charge.Market,
            charge.Reference,
            charge.Description,
            value,
            currency,
            net,
            charge.VatRate ?? item?.VatRate ?? 0);
        fees.Add(new FeeCharged(line, charge.Payer.Name));

        return line;
    }

    /// <summary>Gives a market maker back its share of a trading fee, at that fee's rate of VAT.</summary>
    public void Rebate(Charge charge, FeeLine fee)
    {
        var net = -fee.Currency.Round(fee.Net * TariffItem.For(ledger.Tariff, charge, today)!.MarketMakerRebate / 100);
        if (net == 0) return;

        var number = ledger.LastFee + fees.Count + 1;
        fees.Add(new FeeCharged(fee with { Number = number, Fee = Fee.MarketMakerRebate, Value = null, Net = net }));
    }

    decimal VolumeBefore(Charge charge, Currency currency)
    {
        var key = PayerAccount.VolumeKey(charge.Fee, charge.Market, currency);
        var volume = ledger.Payers.GetValueOrDefault(charge.Payer.Id)?.Volumes.GetValueOrDefault(key) ?? 0;
        foreach (var (line, _) in fees)
        {
            if ((line.Payer, line.Fee, line.Market) == (charge.Payer.Id, charge.Fee, charge.Market))
                volume += line.Value ?? 0;
        }

        return volume;
    }
}
