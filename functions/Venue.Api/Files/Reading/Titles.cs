using System.Text.RegularExpressions;

namespace Venue.Api.Files;

/// <summary>How loosely a column's title is matched.</summary>
internal static partial class Titles
{
    /// <summary>The euro, and those of the European Central Bank's reference rates.</summary>
    public static readonly string[] UsualCurrencies =
    [
        "AUD", "BGN", "BRL", "CAD", "CHF", "CNY", "CZK", "DKK", "EUR", "GBP", "HKD", "HUF", "IDR", "ILS", "INR", "ISK",
        "JPY", "KRW", "MXN", "MYR", "NOK", "NZD", "PHP", "PLN", "RON", "SEK", "SGD", "THB", "TRY", "USD", "ZAR",
    ];

    /// <summary>A unit that would change the figures, such as "(000)", is not among them.</summary>
    static readonly string[] Fillers =
        ["OF", "THE", "OPTIONAL", "REQUIRED", "UNITS", "PCT", "PERCENT", "PA", "YYYY", "MM", "DD", "YY"];

    /// <summary>"Dynamic range (%)" and "dynamic_range" are one name.</summary>
    public static string Plain(string title) => string.Concat(title.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>"Name of Securities" and "Security name" are one name too, as are "Amount (EUR)" and "amount".</summary>
    public static string Loose(string title) => string.Join(
        ' ',
        WordsOf(title).Except(Fillers).Except(CurrencyIn(title) is null ? [] : UsualCurrencies.Append("IN"))
            .Select(word => word.EndsWith("IES", StringComparison.Ordinal) ? $"{word[..^3]}Y" : word.TrimEnd('S'))
            .Order(StringComparer.Ordinal));

    /// <summary>Whether a word of the title starts with one of these.</summary>
    public static bool Mentions(string title, params string[] stems) => WordsOf(title)
        .Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.OrdinalIgnoreCase)));

    /// <summary>As in "Amount (EUR)" or "Price £".</summary>
    public static Currency? CurrencyIn(string title) =>
        WordsOf(title).FirstOrDefault(UsualCurrencies.Contains) is { } code ? new Currency(code)
        : title.Contains('€') ? Currency.Eur
        : title.Contains('£') ? Currency.Gbp
        : null;

    static IEnumerable<string> WordsOf(string title) => Word().Matches(title).Select(it => it.Value.ToUpperInvariant());

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\d+")]
    private static partial Regex Word();
}
