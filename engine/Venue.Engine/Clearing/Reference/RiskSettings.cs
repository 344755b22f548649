namespace Venue.Engine.Clearing;

/// <summary>
/// What the Procedures leave to the clearing house. They give the fail charge, the Italian rates and the value above
/// which a position is split. The other defaults are samples. Charges and haircuts are in percent, and sums in euro.
/// </summary>
/// <param name="Defaulters">How many participants fail together in the stress test.</param>
/// <param name="SplitCost">What one split costs the clearing house.</param>
/// <param name="BoxFinancing">What it pays, for a year of 360 days, to hold securities overnight.</param>
/// <param name="ExposureMultiple">A participant's exposure may be so many times its deposits.</param>
/// <param name="VolatilityFloor">Margin is never less than ten years' volatility would make it.</param>
internal sealed record RiskSettings(
    decimal FailCharge = 5,
    int AgedFailDays = 5,
    decimal AgedFailCharge = 10,
    decimal ShareHaircut = 20,
    decimal BondHaircut = 4,
    decimal CurrencyHaircut = 5,
    decimal MinimumMargin = 10_000,
    decimal MinimumContribution = 1_000_000,
    int Defaulters = 2,
    decimal SplitAbove = 50_000,
    decimal ItalianPenalty = 103.56m,
    decimal SpanishFine = 0.1m,
    decimal ItalianRights = 170,
    decimal SplitCost = 0,
    decimal BoxFinancing = 0,
    decimal ExposureMultiple = 2,
    bool VolatilityFloor = true)
{
    public decimal HaircutOf(Clearable security) => security.InPercent ? BondHaircut : ShareHaircut;
}

[Stored("clearing/change-settings")]
internal sealed record ChangeSettings(RiskSettings Settings) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        const decimal Most = MoneyMarket.LargestAmount;
        (string Field, decimal Value, decimal Least, decimal Most)[] limits =
        [
            ("failCharge", Settings.FailCharge, 5, 100),
            ("agedFailDays", Settings.AgedFailDays, 1, 100),
            ("agedFailCharge", Settings.AgedFailCharge, Settings.FailCharge, 100),
            ("shareHaircut", Settings.ShareHaircut, 0, 100),
            ("bondHaircut", Settings.BondHaircut, 0, 100),
            ("currencyHaircut", Settings.CurrencyHaircut, 0, 100),
            ("minimumMargin", Settings.MinimumMargin, 0, Most),
            ("minimumContribution", Settings.MinimumContribution, 0, Most),
            ("defaulters", Settings.Defaulters, 2, 100),
            ("splitAbove", Settings.SplitAbove, 0, Most),
            ("italianPenalty", Settings.ItalianPenalty, 0, 1000),
            ("spanishFine", Settings.SpanishFine, 0, 100),
            ("italianRights", Settings.ItalianRights, 0, 1000),
            ("splitCost", Settings.SplitCost, 0, 100_000),
            ("boxFinancing", Settings.BoxFinancing, 0, 100),
            ("exposureMultiple", Settings.ExposureMultiple, 0, 100),
        ];

        foreach (var (field, value, least, most) in limits)
        {
            if (value < least || value > most)
                return new Refusal("out-of-range", $"'{field}' must be from {least:N0} to {most:N0}.", Field: field);
        }

        return new SettingsChanged(Settings);
    }
}

[Stored("clearing/settings-changed")]
internal sealed record SettingsChanged(RiskSettings Settings) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Settings = Settings;
}
