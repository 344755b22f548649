namespace Venue.Engine.Triparty;

/// <summary>Article 12.</summary>
internal enum AuctionPhase
{
    Scheduled,
    CashEntry,
    CollateralEntry,
    Execution,
    Closed,
    Cancelled,
}

/// <summary>One auction on one day. A phase includes its first instant, and not its last.</summary>
/// <param name="SuspendedAt">Its clock stands still from then, until it is resumed or the day ends.</param>
internal sealed record Auction(
    string Id,
    string Name,
    Instant CashEntry,
    Instant CollateralEntry,
    Instant Execution,
    Instant End,
    Instant? SuspendedAt = null,
    bool Cancelled = false)
{
    public LocalDate Date => VenueTime.DateOf(CashEntry);

    public Instant EndOfDay => VenueTime.StartOf(Date.PlusDays(1));

    public IReadOnlyList<Instant> Boundaries => [CashEntry, CollateralEntry, Execution, End];

    public AuctionPhase PhaseAt(Instant now)
    {
        if (Cancelled) return AuctionPhase.Cancelled;
        if (now >= EndOfDay) return AuctionPhase.Closed;

        var clock = Instant.Min(now, SuspendedAt ?? now);
        return (AuctionPhase)Boundaries.Count(boundary => boundary <= clock);
    }

    /// <summary>For a phase that has not ended yet.</summary>
    public Instant EndOf(AuctionPhase phase) => SuspendedAt is null ? Boundaries[(int)phase] : EndOfDay;

    /// <summary>Puts off every boundary that lies after an instant.</summary>
    public Auction Delayed(Instant after, Duration delay)
    {
        Instant Later(Instant boundary) => boundary > after ? boundary + delay : boundary;

        return this with
        {
            CashEntry = Later(CashEntry),
            CollateralEntry = Later(CollateralEntry),
            Execution = Later(Execution),
            End = Later(End),
        };
    }
}
