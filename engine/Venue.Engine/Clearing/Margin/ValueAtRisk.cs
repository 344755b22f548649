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
        var deviation = Math.Sqrt(Variance(results));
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

    /// <summary>
    /// The same measure over all the history that there is, so that a calm spell cannot take margin below it
    /// (Regulation (EU) 153/2013, Article 28(1)(c)). On days before a security's history begins, it adds its own
    /// variance and hedges nothing.
    /// </summary>
    /// <param name="positions">Each one's worth today, and its daily returns up to the same last day.</param>
    public static double Floor(IReadOnlyList<(double Exposure, double[] Returns)> positions)
    {
        if (positions.Count == 0) return 0;

        var (results, unseen) = (new double[positions.Max(it => it.Returns.Length)], 0.0);
        foreach (var (exposure, returns) in positions)
        {
            var missing = results.Length - returns.Length;
            for (var day = 0; day < returns.Length; day++) results[missing + day] += exposure * returns[day];
            if (missing > 0) unseen += exposure * exposure * Variance(returns) * missing / results.Length;
        }

        return Quantile * Math.Sqrt(Days * (Variance(results) + unseen));
    }

    static double Variance(double[] values)
    {
        var mean = values.Average();

        return values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
    }

    static double Return(double[] closes, int day) =>
        closes[closes.Length - Returns + day] / closes[closes.Length - Returns + day - 1] - 1;
}
