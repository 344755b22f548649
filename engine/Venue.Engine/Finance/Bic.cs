namespace Venue.Engine.Finance;

/// <summary>A Business Identifier Code (ISO 9362), always with its branch.</summary>
internal readonly record struct Bic(string Code) : ITextValue<Bic>
{
    public static string Expected => "a BIC of 8 or 11 letters or digits, such as AAAAMTMT";

    public static bool TryParse(string? text, out Bic value)
    {
        var code = text?.Trim().ToUpperInvariant() ?? "";
        value = new Bic(code.Length == 8 ? $"{code}XXX" : code);

        return value.Code.Length == 11 && code.All(char.IsAsciiLetterOrDigit) && code[4..6].All(char.IsAsciiLetter);
    }

    public override string ToString() => Code;
}
