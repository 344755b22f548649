using NodaTime.Text;

namespace Venue.Engine.Trading;

/// <summary>
/// How long an order lives: <c>day</c>, <c>gtc</c> or to a date (Malta Stock Exchange Bye-laws 4.07.12).
/// </summary>
internal readonly record struct Validity : ITextValue<Validity>
{
    /// <summary>The day of entry included.</summary>
    public const int LongestDays = 360;

    readonly Kind kind;
    readonly LocalDate date;

    Validity(Kind kind, LocalDate date) => (this.kind, this.date) = (kind, date);

    enum Kind : byte
    {
        Day,
        GoodTillCancelled,
        GoodTillDate,
    }

    public static Validity Day => default;

    public static Validity Gtc => new(Kind.GoodTillCancelled, default);

    public static string Expected => "day, gtc or a date such as 2027-01-29";

    public bool IsDay => kind is Kind.Day;

    public LocalDate? Date => kind is Kind.GoodTillDate ? date : null;

    public static Validity Until(LocalDate date) => new(Kind.GoodTillDate, date);

    public static bool TryParse(string? text, out Validity value)
    {
        var word = text?.Trim().ToUpperInvariant() ?? "";
        value = word is "GTC" ? Gtc : Day;
        if (word is "DAY" or "GTC") return true;
        if (!LocalDatePattern.Iso.Parse(word).TryGetValue(default, out var date)) return false;

        value = Until(date);
        return true;
    }

    public override string ToString() => IsDay ? "day" : Date?.Iso() ?? "gtc";
}
