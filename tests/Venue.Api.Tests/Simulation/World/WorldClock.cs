namespace Venue.Api.Tests.Simulation;

/// <summary>The clock of the simulated machines. It tells the true time unless it is set wrong.</summary>
sealed class WorldClock(SandboxClock truth) : IRealClock
{
    public Duration Error { get; set; }

    /// <summary>The planted bug: the monotonic clock jumps with the other.</summary>
    public bool JumpsUnnoticed { get; init; }

    public Duration Uptime => truth.GetCurrentInstant() - NodaConstants.UnixEpoch + (JumpsUnnoticed ? Error : default);

    public Instant GetCurrentInstant() => truth.GetCurrentInstant() + Error;
}
