using System.Globalization;

namespace Venue.Engine.Streams;

/// <summary>
/// Ids that are short enough to quote and that sort by time. They count seconds, so they say nothing of how many others
/// there are.
/// </summary>
internal static class CaseIds
{
    const int Digits = 9;

    /// <param name="last">The last that this stream gave.</param>
    public static string Next(string prefix, string? last, Instant now)
    {
        var least = last is null ? 0 : 1 + long.Parse(last[^Digits..], NumberStyles.AllowHexSpecifier, null);

        return $"{prefix}-{Math.Max(least, now.ToUnixTimeSeconds()):X9}";
    }
}
