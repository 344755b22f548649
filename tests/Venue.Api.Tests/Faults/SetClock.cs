namespace Venue.Api.Tests.Faults;

/// <summary>A real clock as a test moves it: truly, with the monotonic one, or wrongly, without.</summary>
sealed class SetClock(Instant start) : IRealClock
{
    long ticks = start.ToUnixTimeTicks();
    long errorTicks;

    public Duration Uptime => Duration.FromTicks(Volatile.Read(ref ticks));

    public Instant GetCurrentInstant() => Instant.FromUnixTimeTicks(Volatile.Read(ref ticks) + Volatile.Read(ref errorTicks));

    public void Pass(Duration time) => Interlocked.Add(ref ticks, time.BclCompatibleTicks);

    public void BeWrongBy(Duration error) => Volatile.Write(ref errorTicks, error.BclCompatibleTicks);
}
