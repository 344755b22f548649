namespace Venue.Engine.Finance;

/// <summary>How the days of a coupon period are counted.</summary>
internal readonly record struct DayCount(string Code) : ITextValue<DayCount>
{
    /// <summary>ICMA Rule 251.1(iii): actual days, over those of the regular period that they lie in.</summary>
    public static DayCount ActualActual { get; } = new("act/act-icma");

    /// <summary>2006 ISDA Definitions 4.16(g): every month has 30 days.</summary>
    public static DayCount ThirtyE360 { get; } = new("30e/360");

    /// <summary>2006 ISDA Definitions 4.16(e).</summary>
    public static DayCount Actual360 { get; } = new("act/360");

    /// <summary>2006 ISDA Definitions 4.16(d).</summary>
    public static DayCount Actual365 { get; } = new("act/365f");

    public static string Expected => "one of: act/act-icma, 30e/360, act/360, act/365f";

    public static bool TryParse(string? text, out DayCount value)
    {
        value = new DayCount(text?.Trim().ToLowerInvariant() ?? "");
        return value == ActualActual || value == ThirtyE360 || value == Actual360 || value == Actual365;
    }

    public int Days(LocalDate from, LocalDate to) => this == ThirtyE360
        ? 360 * (to.Year - from.Year) + 30 * (to.Month - from.Month) + Math.Min(to.Day, 30) - Math.Min(from.Day, 30)
        : Period.DaysBetween(from, to);

    public override string ToString() => Code;
}
