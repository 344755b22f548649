namespace Venue.Engine.Clearing;

/// <summary>
/// Every three-day move of the last ten years is applied to today's portfolios. The amount is the worst day's loss
/// beyond margin, of the participants that would lose most (Procedure VI).
/// </summary>
/// <param name="Scenario">The last day of the worst move.</param>
/// <param name="Uncovered">Each participant's loss beyond its margin in that move, in euro.</param>
internal sealed record StressTest(LocalDate? Scenario, decimal Amount, IReadOnlyDictionary<MemberId, decimal> Uncovered)
{
    /// <summary>A year's worth. With fewer, a security's own history is no stress.</summary>
    const int FewestMoves = 250;

    /// <summary>Such a security moves against its holder by at least so many haircuts, in every scenario.</summary>
    const int Haircuts = 2;

    /// <param name="portfolios">Each participant's margin and net exposures, in euro.</param>
    public static StressTest Of(
        ClearingHouse house,
        IReadOnlyList<(MemberId Member, decimal Margin, Dictionary<Isin, decimal> Exposures)> portfolios,
        LocalDate today)
    {
        var history = new MarketHistory(house, today.PlusDays(-1), MarketHistory.TenYears);
        var moves = portfolios.SelectMany(each => each.Exposures.Keys).Distinct().ToDictionary(
            isin => isin, isin => Moves(history, isin));
        var shocks = moves.Keys.Where(isin => history.Moves(isin, MarketHistory.TenYears) < FewestMoves
                || history.Sufficient(isin, Currency.Eur) is null)
            .ToDictionary(
                isin => isin, isin => Haircuts * (double)house.Settings.HaircutOf(house.Instruments[isin]) / 100);
        var losses =
            portfolios.Select(each => Losses(each.Margin, each.Exposures, moves, shocks, history.Dates.Count)).ToList();

        var (worst, amount) = (-1, 0.0);
        for (var day = 0; day < history.Dates.Count; day++)
        {
            if (losses.TrueForAll(loss => loss[day] <= 0)) continue;

            var total = losses.Select(loss => loss[day]).Where(loss => loss > 0).OrderDescending().Take(
                house.Settings.Defaulters).Sum();
            if (total > amount) (worst, amount) = (day, total);
        }

        return new StressTest(
            worst < 0 ? null : history.Dates[worst],
            Cents.OfRisk(amount),
            portfolios.Zip(losses).ToDictionary(each => each.First.Member, each => worst < 0 ? 0 : Cents.Round(
                Cents.OfRisk(Math.Max(0, each.Second[worst])))));
    }

    /// <summary>A security has no move on days before its history begins.</summary>
    static double[] Moves(MarketHistory history, Isin isin)
    {
        var (closes, moves) = (history.Closes(isin, Currency.Eur) ?? [], new double[history.Dates.Count]);
        for (var day = ValueAtRisk.Days; day < closes.Length; day++)
        {
            if (closes[day] / closes[day - ValueAtRisk.Days] - 1 is var move && !double.IsNaN(move)) moves[day] = move;
        }

        return moves;
    }

    static double[] Losses(
        decimal margin,
        Dictionary<Isin, decimal> exposures,
        Dictionary<Isin, double[]> moves,
        Dictionary<Isin, double> shocks,
        int days)
    {
        var losses = new double[days];
        Array.Fill(losses, -(double)margin);

        foreach (var (isin, exposure) in exposures)
        {
            var (weight, move) = ((double)exposure, moves[isin]);
            var least = shocks.TryGetValue(isin, out var shock) ? Math.Abs(weight) * shock : double.MinValue;
            for (var day = 0; day < losses.Length; day++) losses[day] += Math.Max(least, -weight * move[day]);
        }

        return losses;
    }
}
