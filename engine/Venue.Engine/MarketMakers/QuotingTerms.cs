namespace Venue.Engine.MarketMakers;

/// <summary>What the exchange asks of an instrument's market makers (Malta Stock Exchange Bye-laws 4.08.31).</summary>
/// <param name="MaximumSpread">Percent of the quote's middle.</param>
/// <param name="RefreshSeconds">The longest that a quote may stay short after a trade.</param>
/// <param name="MinimumPresence">Percent of continuous trading.</param>
internal sealed record QuotingTerms(
    long MinimumSize,
    decimal MaximumSpread,
    int RefreshSeconds,
    decimal MinimumPresence)
{
    /// <summary>The bye-laws leave the figures to the exchange, so these are samples.</summary>
    public static QuotingTerms Usual { get; } = new(1000, 3, 120, 80);

    public bool Allows(Price bid, Price ask) =>
        200m * (ask.Units - bid.Units) <= MaximumSpread * (ask.Units + bid.Units);

    public Refusal? Check()
    {
        if (MinimumSize is < 1 or > 1_000_000_000) return Bad("minimumSize", "from 1 to 1,000,000,000");
        if (MaximumSpread is <= 0 or > 100) return Bad("maximumSpread", "above 0 and at most 100 percent");
        if (RefreshSeconds is < 1 or > 3600) return Bad("refreshSeconds", "from 1 to 3,600");

        return MinimumPresence is < 0 or > 100 ? Bad("minimumPresence", "from 0 to 100 percent") : null;
    }

    static Refusal Bad(string field, string range) => new("bad-parameter", $"'{field}' must be {range}.", Field: field);
}

/// <param name="Waived">Its quotes are held to no size or spread, and its time is not counted.</param>
/// <param name="Precluded">It has an interest in a takeover, and may not deal for itself (4.08.33).</param>
internal sealed record QuotingRight(MemberId Member, bool Waived, bool Precluded = false);
