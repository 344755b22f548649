namespace Venue.Engine.Finance;

/// <summary>A member firm's five characters (Malta Stock Exchange Bye-laws, Appendix 3.5, 1.0).</summary>
internal readonly record struct MemberId(string Code) : ITextValue<MemberId>
{
    public static string Expected => "a member ID of five letters or digits, such as ALFMT";

    public static bool TryParse(string? text, out MemberId value)
    {
        value = new MemberId(text?.Trim().ToUpperInvariant() ?? "");
        return value.Code.Length == 5 && value.Code.All(char.IsAsciiLetterOrDigit);
    }

    public override string ToString() => Code;
}
