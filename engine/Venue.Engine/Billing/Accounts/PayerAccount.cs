namespace Venue.Engine.Billing;

/// <summary>A firm in one of its parts: as member, applicant or issuer. <see cref="JoinedTo"/> makes them one.</summary>
internal sealed class PayerAccount
{
    public required PayerDetails Details { get; set; }

    public MemberId? Member { get; set; }

    /// <summary>Its member ID only lets an issuer's people sign in.</summary>
    public bool IsIssuer { get; set; }

    /// <summary>The firm's own account, which is invoiced for this one.</summary>
    public string? JoinedTo { get; set; }

    /// <summary>Finance has said that it is not the firm that it resembles.</summary>
    public bool KeptApart { get; set; }

    /// <summary>Fees since the last invoice, added up. The views have each one.</summary>
    public List<FeeTotal> Unbilled { get; init; } = [];

    /// <summary>The ledger's last fee when this payer was last invoiced.</summary>
    public long BilledThrough { get; set; }

    /// <summary>This month's traded value, for the tiers, by <see cref="VolumeKey"/>.</summary>
    public Dictionary<string, decimal> Volumes { get; init; } = [];

    public static string VolumeKey(Fee fee, Market market, Currency currency) =>
        string.Concat(fee.Word(), "/", market.Word(), "/", currency.Code);

    public void Add(FeeLine line)
    {
        if (line.CreditNote is not null) return;

        var kind = (line.Fee, line.Market, line.Currency, line.VatRate);
        var at = Unbilled.FindIndex(it => (it.Fee, it.Market, it.Currency, it.VatRate) == kind);
        var total =
            new FeeTotal(line.Fee, line.Market, line.Currency, line.VatRate, 1, line.Net, line.Date, line.Through);

        if (at < 0) Unbilled.Add(total);
        else Unbilled[at] = Unbilled[at].Plus(total);
    }

    public void AddVolume(FeeLine line, decimal value) => AddVolume(VolumeKey(line.Fee, line.Market, line.Currency), value);

    public void AddVolume(Charge charge, int sign)
    {
        if (charge.Value?.Rounded() is { } it) AddVolume(VolumeKey(charge.Fee, charge.Market, it.Currency), sign * it.Amount);
    }

    void AddVolume(string key, decimal value) => Volumes[key] = Volumes.GetValueOrDefault(key) + value;
}

/// <param name="From">The first day of the supplies that it pays for.</param>
/// <param name="To">And the last.</param>
internal sealed record FeeTotal(
    Fee Fee,
    Market Market,
    Currency Currency,
    decimal VatRate,
    long Count,
    decimal Net,
    LocalDate From,
    LocalDate To)
{
    public FeeTotal Plus(FeeTotal other) => this with
    {
        Count = Count + other.Count,
        Net = Net + other.Net,
        From = LocalDate.Min(From, other.From),
        To = LocalDate.Max(To, other.To),
    };
}
