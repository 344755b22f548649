namespace Venue.Engine.Clearing;

/// <summary>Variance-covariance value at risk over 100 daily returns, at 99% for three days (Procedure V).</summary>
internal static class ValueAtRisk
{
    public const int Returns = 100;
    public const int Days = 3;

    /// <summary>The normal distribution's 99th percentile.</summary>
    const double Quantile = 2.3263478740408408;

    /// <summary>
    /// With exposures w and the returns' sample covariance S, w'Sw is the sample variance of the portfolio's daily
    /// result. So S is never formed, and the work grows in line with the positions.
    /// </summary>
    /// <param name="positions">Each one's worth today, and its last 101 or more closes, oldest first.</param>
    /// <returns>The total, and each position's share of it. The shares add up to the total.</returns>
    public static (double Total, double[] Shares) Of(IReadOnlyList<(double Exposure, double[] Closes)> positions)
    {
        var results = new double[Returns];
        foreach (var (exposure, closes) in positions)
        {
            for (var day = 0; day < Returns; day++) results[day] += exposure * Return(closes, day);
        }

        var mean = results.Average();
        var deviation = Math.Sqrt(results.Sum(result => (result - mean) * (result - mean)) / (Returns - 1));
        var scale = Quantile * Math.Sqrt(Days);

        double Share(double exposure, double[] closes)
        {
            var covariance = 0.0;
            for (
                var day = 0; day < Returns; day++) covariance += exposure * Return(closes, day) * (results[day] - mean);

            return deviation < 1e-9 ? 0 : scale * covariance / (Returns - 1) / deviation;
        }

        return (scale * deviation, [.. positions.Select(position => Share(position.Exposure, position.Closes))]);
    }

    static double Return(double[] closes, int day) =>
        closes[closes.Length - Returns + day] / closes[closes.Length - Returns + day - 1] - 1;
}
