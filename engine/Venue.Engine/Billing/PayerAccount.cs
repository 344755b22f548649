namespace Venue.Engine.Billing;

internal sealed class PayerAccount
{
    public required string Name { get; set; }

    public MemberId? Member { get; set; }

    public string? Address { get; set; }

    /// <summary>Fees since the last invoice, added up. The views have each one.</summary>
    public List<FeeTotal> Unbilled { get; init; } = [];

    /// <summary>The ledger's last fee when this payer was last invoiced.</summary>
    public long BilledThrough { get; set; }

    /// <summary>Money received or credited, and not yet set against an invoice.</summary>
    public Dictionary<Currency, decimal> Credit { get; init; } = [];

    /// <summary>This month's traded value, for the tiers, by <see cref="VolumeKey"/>.</summary>
    public Dictionary<string, decimal> Volumes { get; init; } = [];

    public static string VolumeKey(Fee fee, Market market, Currency currency) =>
        string.Concat(fee.Word(), "/", market.Word(), "/", currency.Code);

    public void Add(FeeLine line)
    {
        var kind = (line.Fee, line.Market, line.Currency, line.VatRate);
        var at = Unbilled.FindIndex(it => (it.Fee, it.Market, it.Currency, it.VatRate) == kind);
        var (count, net) = at < 0 ? (1, line.Net) : (Unbilled[at].Count + 1, Unbilled[at].Net + line.Net);
        var total = new FeeTotal(line.Fee, line.Market, line.Currency, line.VatRate, count, net);

        if (at < 0) Unbilled.Add(total);
        else Unbilled[at] = total;
    }

    public void AddVolume(FeeLine line, decimal value)
    {
        var key = VolumeKey(line.Fee, line.Market, line.Currency);

        Volumes[key] = Volumes.GetValueOrDefault(key) + value;
    }

    public void AddCredit(Currency currency, decimal amount)
    {
        if ((Credit[currency] = Credit.GetValueOrDefault(currency) + amount) == 0) Credit.Remove(currency);
    }
}

internal sealed record FeeTotal(
    Fee Fee,
    Market Market,
    Currency Currency,
    decimal VatRate,
    long Count = 0,
    decimal Net = 0);
