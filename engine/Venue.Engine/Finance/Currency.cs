namespace Venue.Engine.Finance;

/// <summary>A currency's three-letter code (ISO 4217).</summary>
internal readonly record struct Currency(string Code) : ITextValue<Currency>
{
    public static Currency Eur { get; } = new("EUR");

    public static Currency Gbp { get; } = new("GBP");

    public static Currency Usd { get; } = new("USD");

    public static string Expected => "a currency code of three letters, such as EUR";

    public static bool TryParse(string? text, out Currency value)
    {
        value = new Currency(text?.Trim().ToUpperInvariant() ?? "");
        return value.Code.Length == 3 && value.Code.All(char.IsAsciiLetter);
    }

    public override string ToString() => Code;
}
