using System.Globalization;
using System.Text.RegularExpressions;

namespace Venue.Api.Files;

/// <summary>Which comes first in a date such as 01/02/2026.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>
/// Reads a file's dates and times in their usual spellings. A date such as 01/02/2026 follows the others in the file,
/// and is refused if they do not settle it.
/// </summary>
internal sealed partial class Dates(Table table, DateOrder? stated, params Column[] columns)
{
    const int SecondLength = 19;

    readonly DateOrder? order = stated
        ?? (columns.SelectMany(table.Sample).Select(OrderShownBy).OfType<DateOrder>().Distinct().ToArray()
            is [var only] ? only : null);

    string lastSecondText = "";
    Instant lastSecond;

    public LocalDate? ReadDate(Column column) =>
        table[column] is "" or "-" ? null : LocalDate.FromDateTime(Parse(column, "a date such as 2026-12-21").Written);

    /// <summary>Venue time, unless it has an offset.</summary>
    public Instant ReadTime(Column column)
    {
        // Neighbouring rows mostly share their second, and then only the fraction need be read.
        var cell = table[column];
        var plain = TryFraction(cell, out var fraction);
        if (plain && cell[..SecondLength].SequenceEqual(lastSecondText)) return lastSecond.PlusTicks(fraction);

        var (written, offset) = Parse(column, "a time such as 2026-12-21T09:45:00");
        var local = LocalDateTime.FromDateTime(written);
        var time = offset is { } given ? local.WithOffset(Offset.FromTimeSpan(given)).ToInstant() : VenueTime.At(local);
        if (plain) (lastSecondText, lastSecond) = (cell[..SecondLength].ToString(), time.PlusTicks(-fraction));

        return time;
    }

    /// <summary>Whether the cell is 19 characters and then nothing but a fraction of a second.</summary>
    static bool TryFraction(ReadOnlySpan<char> cell, out long ticks)
    {
        ticks = 0;
        if (cell.Length is < SecondLength or > SecondLength + 8 || cell[SecondLength - 3] is not ':') return false;
        if (cell.Length > SecondLength && cell[SecondLength] is not '.') return false;

        for (var i = SecondLength + 1; i < SecondLength + 8; i++)
        {
            if (i < cell.Length && !char.IsAsciiDigit(cell[i])) return false;
            ticks = 10 * ticks + (i < cell.Length ? cell[i] - '0' : 0);
        }

        return true;
    }

    /// <summary>
    /// A spreadsheet's count of days, which is what it saves of a cell that has lost its format. Five digits reach from
    /// 1927 to 2173, and no other spelling of a date has five.
    /// </summary>
    static DateTime? Serial(ReadOnlySpan<char> cell) => DayCount().IsMatch(cell)
        ? DateTime.FromOADate(double.Parse(cell.ToString().Replace(',', '.'), CultureInfo.InvariantCulture))
        : null;

    static DateOrder? OrderShownBy(string cell) => Numeric().Match(cell) is not { Success: true } date ? null
        : Number(date, "a") > 12 ? DateOrder.Dmy
        : Number(date, "b") > 12 ? DateOrder.Mdy
        : date.Groups["mark"].Value is "." ? DateOrder.Dmy
        : null;

    static int Number(Match date, string part) => int.Parse(date.Groups[part].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<a>[0-9]{1,2})(?<mark>[./-])(?<b>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(?<rest>[ T,].*)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[1-9][0-9]{4}([.,][0-9]{1,15})?$")]
    private static partial Regex DayCount();

    [GeneratedRegex(@"^([0-9]{4})([0-9]{2})([0-9]{2})(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex(
        @"^[0-9]{4}[./-][0-9]{1,2}[./-][0-9]|^[0-9]{1,2}[ -]\p{L}{3,}[ ,-]+[0-9]{2}|\p{L}{3,}\.? [0-9]{1,2},? [0-9]{4}")]
    private static partial Regex WholeDate();

    (DateTime Written, TimeSpan? Offset) Parse(Column column, string expected)
    {
        if (Serial(table[column]) is { } counted) return (counted, null);

        var text = Compact().Replace(YearFirst(column), "$1-$2-$3").Replace(" UTC", "Z");

        // The framework would fill in today's date for a time alone, or this year for a day and month.
        if (!WholeDate().IsMatch(text)
            || !DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var parsed)
            || parsed.Year is < 1900 or > 2999)
        {
            throw table.Unexpected(column, expected);
        }

        if (parsed.Kind is DateTimeKind.Unspecified) return (parsed, null);

        var withOffset = DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
        return (withOffset.DateTime, withOffset.Offset);
    }

    string YearFirst(Column column)
    {
        var text = table[column].ToString();
        if (Numeric().Match(text) is not { Success: true } date) return text;

        var (a, b, year) = (Number(date, "a"), Number(date, "b"), Number(date, "year"));
        var known = order ?? OrderShownBy(text) ?? (a == b ? DateOrder.Dmy
            : throw table.Error(
                column,
                "could be day first or month first. Write it year first, or set the option 'dates' to dmy or mdy."));
        var (day, month) = known is DateOrder.Dmy ? (a, b) : (b, a);

        return $"{(year < 100 ? year + (year < 80 ? 2000 : 1900) : year)}-{month:00}-{day:00}"
            + date.Groups["rest"].Value.TrimStart(',');
    }
}
