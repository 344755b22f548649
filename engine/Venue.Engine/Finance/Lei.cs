namespace Venue.Engine.Finance;

/// <summary>A Legal Entity Identifier (ISO 17442), with its two check digits verified.</summary>
internal readonly record struct Lei(string Code) : ITextValue<Lei>
{
    public static string Expected => "an LEI: 18 letters or digits, and the right two check digits";

    /// <summary>Completes the first eighteen characters with their check digits.</summary>
    public static Lei WithCheckDigits(string body) => TextValue.Parse<Lei>($"{body}{98 - Mod97.Of(body + "00"):00}");

    public static bool TryParse(string? text, out Lei value)
    {
        var code = text?.Replace(" ", "").ToUpperInvariant() ?? "";
        value = new Lei(code);

        return code.Length == 20 && code.All(char.IsAsciiLetterOrDigit) && Mod97.Of(code) == 1;
    }

    public override string ToString() => Code;
}

/// <summary>The check of LEIs and IBANs (ISO 7064, MOD 97-10).</summary>
internal static class Mod97
{
    /// <summary>The remainder, with each letter first written as two digits, from A = 10.</summary>
    public static int Of(string code) => code.Aggregate(
        0, (rest, each) => (char.IsAsciiDigit(each) ? rest * 10 + each - '0' : rest * 100 + each - 'A' + 10) % 97);
}
