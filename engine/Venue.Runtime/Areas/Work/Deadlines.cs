namespace Venue.Runtime;

internal static class Deadlines
{
    /// <summary>The last second of a period's last day.</summary>
    public static Instant End(this LocalDate day) => VenueTime.StartOf(day.PlusDays(1)) - Duration.FromSeconds(1);
}
