using System.Buffers;

namespace Venue.Engine.Finance;

/// <summary>An International Securities Identification Number (ISO 6166), with its check digit verified.</summary>
internal readonly record struct Isin : ITextValue<Isin>
{
    static readonly SearchValues<char> LettersAndDigits = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    readonly string code;

    Isin(string code) => this.code = code;

    public static string Expected => "an ISIN: two letters, nine letters or digits, and the right check digit";

    /// <summary>Completes the first eleven characters with their check digit.</summary>
    public static Isin WithCheckDigit(string body) => TextValue.Parse<Isin>(body + CheckDigit(body));

    public static bool TryParse(string? text, out Isin value)
    {
        var code = text?.Trim().ToUpperInvariant() ?? "";
        value = new Isin(code);

        return code.Length == 12
            && char.IsAsciiLetter(code[0])
            && char.IsAsciiLetter(code[1])
            && !code.AsSpan().ContainsAnyExcept(LettersAndDigits)
            && code[11] == CheckDigit(code.AsSpan(0, 11));
    }

    public override string ToString() => code;

    /// <summary>Luhn's digit, with each letter first written as two digits, from A = 10.</summary>
    static char CheckDigit(ReadOnlySpan<char> body)
    {
        var sum = 0;
        var doubles = true;
        for (var i = body.Length - 1; i >= 0; i--)
        {
            var number = char.IsAsciiDigit(body[i]) ? body[i] - '0' : body[i] - 'A' + 10;
            do
            {
                var term = number % 10 * (doubles ? 2 : 1);
                sum += term / 10 + term % 10;
                doubles = !doubles;
                number /= 10;
            }
            while (number > 0);
        }

        return (char)('0' + (10 - sum % 10) % 10);
    }
}
