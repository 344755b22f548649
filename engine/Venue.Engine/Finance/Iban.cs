namespace Venue.Engine.Finance;

/// <summary>An International Bank Account Number (ISO 13616), with its two check digits verified.</summary>
internal readonly record struct Iban(string Code) : ITextValue<Iban>
{
    public static string Expected => "an IBAN: a country, the right two check digits, and up to 30 letters or digits";

    public static bool TryParse(string? text, out Iban value)
    {
        var code = text?.Replace(" ", "").ToUpperInvariant() ?? "";
        value = new Iban(code);

        return code.Length is >= 15 and <= 34
            && code.All(char.IsAsciiLetterOrDigit)
            && code[..2].All(char.IsAsciiLetter)
            && code[2..4].All(char.IsAsciiDigit)
            && Mod97.Of(code[4..] + code[..4]) == 1;
    }

    public override string ToString() => Code;
}
