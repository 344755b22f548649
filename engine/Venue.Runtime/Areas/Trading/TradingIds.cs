using System.Globalization;

namespace Venue.Runtime.Trading;

/// <summary>Ids as users see them. Each starts with its book's ISIN, which makes it unique across the venue.</summary>
internal static class TradingIds
{
    public static string Order(Isin isin, long id) => $"{isin}-{id:X}";

    public static string Trade(Isin isin, long number) => TradeId.Of(isin, number);

    public static bool TryParseOrder(string text, Isin isin, out long id)
    {
        id = 0;

        return text.StartsWith($"{isin}-", StringComparison.Ordinal)
            && long.TryParse(text.AsSpan(text.IndexOf('-') + 1), NumberStyles.AllowHexSpecifier, null, out id);
    }
}
