namespace Venue.Engine.Finance;

/// <summary>The venue's one rounding of money.</summary>
internal static class Cents
{
    /// <summary>To two decimals, halves away from zero. The result always shows both decimals.</summary>
    public static decimal Round(decimal amount) => decimal.Round(amount, 2, MidpointRounding.AwayFromZero) + 0.00m;

    /// <summary>An absurd price gives a risk that no decimal holds. No collateral meets the bound either.</summary>
    public static decimal OfRisk(double amount) => Round((decimal)Math.Clamp(amount, -1e24, 1e24));
}
