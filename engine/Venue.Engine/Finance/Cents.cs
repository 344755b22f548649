namespace Venue.Engine.Finance;

/// <summary>The venue's one rounding of money.</summary>
internal static class Cents
{
    /// <summary>To two decimals, halves away from zero. The result always shows both decimals.</summary>
    public static decimal Round(decimal amount) => decimal.Round(amount, 2, MidpointRounding.AwayFromZero) + 0.00m;
}
