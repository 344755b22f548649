using System.Globalization;

namespace Venue.Engine.Finance;

/// <summary>Ids that sort by time and say nothing of how many others there are, as in TC261221122005A3F90C1E.</summary>
internal static class Reference
{
    const int SaltLength = 8;

    /// <param name="salt">Random hexadecimal digits, which came with the command.</param>
    public static string New(string prefix, Instant time, string salt) =>
        prefix
        + time.InZone(VenueTime.Zone).ToString("yyMMddHHmmss", CultureInfo.InvariantCulture)
        + salt[..SaltLength].ToUpperInvariant();

    /// <summary>An order-book trade's id has an ISIN, which can look like a prefix, and then "-T".</summary>
    public static bool Is(string prefix, string? id) => id?.Length > prefix.Length
        && id.StartsWith(prefix, StringComparison.Ordinal)
        && char.IsAsciiDigit(id[prefix.Length])
        && !id.Contains("-T", StringComparison.Ordinal);

    /// <summary>What every id of one day begins with.</summary>
    public static string StartOf(string prefix, LocalDate date) =>
        prefix + date.ToString("yyMMdd", CultureInfo.InvariantCulture);
}
