using NodaTime.Text;

namespace Venue.Testing;

static class Times
{
    /// <summary>A Monday, and a trading day everywhere.</summary>
    public static readonly LocalDate Monday = new(2026, 12, 21);

    /// <summary>Venue time: "09:30" or "09:30:15" on <see cref="Monday"/>, or "2026-12-22T09:30".</summary>
    public static Instant At(string time) => VenueTime.At(
        LocalDateTimePattern.VariablePrecisionIso.Parse(time.Contains('T') ? time : $"{Monday.Iso()}T{time}").Value);

    public static LocalDate On(string date) => LocalDatePattern.Iso.Parse(date).Value;
}
