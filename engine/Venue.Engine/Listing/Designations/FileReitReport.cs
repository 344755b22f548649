namespace Venue.Engine.Listing;

/// <summary>An auditor's figures for one accounting period, in euro and at fair value.</summary>
/// <param name="Properties">The value of each property of the rental business.</param>
/// <param name="RentalAssets">The assets that can earn rental income.</param>
/// <param name="DistributionRestricted">Its reserves or company law do not let it distribute more.</param>
internal sealed record ReitFigures(
    LocalDate PeriodEnd,
    string Auditor,
    bool AllSharesListed,
    IReadOnlyList<decimal> Properties,
    bool AnyOwnerOccupied,
    decimal RentalIncome,
    decimal TotalRevenue,
    decimal RentalAssets,
    decimal TotalAssets,
    decimal Debt,
    decimal DistributableProfit,
    decimal Distributed,
    bool DistributionRestricted = false);

/// <summary>The tests of a real estate investment trust (Malta Stock Exchange Bye-laws 5.02.09 to 5.02.11).</summary>
[Stored("listing/file-reit-report")]
internal sealed record FileReitReport(Isin Isin, ReitFigures Figures) : ICommand<ListingRegister>
{
    const int LeastProperties = 3;
    const decimal LeastPortfolio = 9_000_000;
    const decimal LargestProperty = 0.40m;
    const decimal LeastRentalShare = 0.75m;
    const decimal MostDebt = 0.50m;
    const decimal LeastDistribution = 0.85m;

    public Decision Decide(ListingRegister register, Context context)
    {
        if (Check() is { } refusal) return refusal;
        if (register.Instruments.GetValueOrDefault(Isin) is { Class: not InstrumentClass.Equity })
            return new Refusal("not-a-share", "Only a share can be a REIT.", Cite.ByeLaws("5.02.09"));

        var report = new EligibilityReport(DesignationKind.Reit, Figures.PeriodEnd, Figures.Auditor, [.. Tests()]);
        return register.File(Isin, report, context);
    }

    Refusal? Check() =>
        Text.Required(Figures.Auditor, "auditor")
        ?? Figures.Properties.Select(value => Designations.CheckAmount(value, "properties")).FirstOrDefault(IsRefusal)
        ?? Designations.CheckAmount(Figures.RentalIncome, "rentalIncome")
        ?? Designations.CheckAmount(Figures.TotalRevenue, "totalRevenue")
        ?? Designations.CheckAmount(Figures.RentalAssets, "rentalAssets")
        ?? Designations.CheckAmount(Figures.TotalAssets, "totalAssets")
        ?? Designations.CheckAmount(Figures.Debt, "debt")
        ?? Designations.CheckAmount(Figures.DistributableProfit, "distributableProfit")
        ?? Designations.CheckAmount(Figures.Distributed, "distributed")
        ?? CheckPart(Figures.RentalIncome, Figures.TotalRevenue, "rentalIncome")
        ?? CheckPart(Figures.RentalAssets, Figures.TotalAssets, "rentalAssets");

    IEnumerable<EligibilityTest> Tests()
    {
        var (_, _, listed, properties, occupied, income, revenue, rental, assets, debt, profit, paid, barred) = Figures;
        var (portfolio, largest) = (properties.Sum(), properties.DefaultIfEmpty().Max());
        var entry = Cite.ByeLaws("5.02.09");

        yield return new("All its shares are listed", entry, listed ? "yes" : "no", listed);
        yield return new(
            "At least three properties", entry, $"{properties.Count}", properties.Count >= LeastProperties);
        yield return new("Worth at least EUR 9,000,000", entry, $"EUR {portfolio:N0}", portfolio >= LeastPortfolio);
        yield return new(
            "No property above 40% of the portfolio",
            entry,
            Designations.Share(largest, portfolio),
            largest <= LargestProperty * portfolio);
        yield return new("No property is owner-occupied", entry, occupied ? "one is" : "none is", !occupied);
        yield return new(
            "Rent is at least 75% of revenue, or rental assets 75% of all",
            entry,
            $"{Designations.Share(income, revenue)} and {Designations.Share(rental, assets)}",
            (income > 0 && income >= LeastRentalShare * revenue)
            || (rental > 0 && rental >= LeastRentalShare * assets));
        yield return new(
            "Debt is at most 50% of the rental assets",
            Cite.ByeLaws("5.02.10"),
            Designations.Share(debt, rental),
            debt <= MostDebt * rental);
        yield return new(
            "At least 85% of distributable profit is paid out, where the law allows",
            Cite.ByeLaws("5.02.11"),
            Designations.Share(paid, profit),
            barred || paid >= LeastDistribution * profit);
    }

    static bool IsRefusal(Refusal? refusal) => refusal is not null;

    static Refusal? CheckPart(decimal part, decimal whole, string field) =>
        part > whole ? new Refusal("bad-amount", $"'{field}' cannot be more than its total.", Field: field) : null;
}
