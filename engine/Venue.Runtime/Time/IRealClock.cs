using System.Diagnostics;

namespace Venue.Runtime;

/// <summary>A clock that tells the real time, and so may be wrong. The demo's clock is not one.</summary>
internal interface IRealClock : IClock
{
    /// <summary>From a monotonic clock, which nobody sets.</summary>
    Duration Uptime { get; }
}

/// <param name="offset">Added to the real time, so that emulators can trade at any hour.</param>
internal sealed class MachineClock(Duration offset = default) : IRealClock
{
    public Duration Uptime => Duration.FromTimeSpan(Stopwatch.GetElapsedTime(0));

    public Instant GetCurrentInstant() => SystemClock.Instance.GetCurrentInstant() + offset;
}
