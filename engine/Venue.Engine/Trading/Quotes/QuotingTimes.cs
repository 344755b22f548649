namespace Venue.Engine.Trading;

internal enum QuoteStanding
{
    /// <summary>Outside continuous trading.</summary>
    Unobliged,
    Waived,

    /// <summary>Both sides are in the book, of the least size and within the spread.</summary>
    Quoting,

    /// <summary>A trade left the quote short, and it has not been refreshed.</summary>
    Hit,
    Absent,
}

/// <summary>How a market maker spent continuous trading, in seconds.</summary>
internal readonly record struct QuotingTimes(
    decimal Obliged,
    decimal Quoted,
    decimal Waived,
    int Refreshes,
    int LateRefreshes,
    decimal LongestRefresh)
{
    /// <summary>In percent, rounded down so that a near miss never reads as the figure asked for.</summary>
    public decimal? Presence => Obliged == 0 ? null : decimal.Round(100 * Quoted / Obliged, 2, MidpointRounding.ToZero);

    public QuotingTimes After(QuoteStanding standing, decimal seconds, int refreshWithin) => standing switch
    {
        QuoteStanding.Waived => this with { Waived = Waived + seconds },
        QuoteStanding.Quoting => this with { Obliged = Obliged + seconds, Quoted = Quoted + seconds },
        QuoteStanding.Absent => this with { Obliged = Obliged + seconds },
        QuoteStanding.Hit => this with
        {
            Obliged = Obliged + seconds,
            Refreshes = Refreshes + 1,
            LateRefreshes = LateRefreshes + (seconds > refreshWithin ? 1 : 0),
            LongestRefresh = Math.Max(LongestRefresh, seconds),
        },
        _ => this,
    };
}
