namespace Venue.Engine.Depository;

/// <summary>A securities account's number (Malta Stock Exchange Bye-laws 6.02.06).</summary>
internal readonly record struct AccountId(string Code) : ITextValue<AccountId>
{
    public static string Expected => "an account number of up to 20 letters, digits or hyphens, such as ALFMT-OWN";

    public static AccountId OwnOf(MemberId participant) => new(SharedText.Of(participant.Code, "-OWN"));

    public static AccountId ClientsOf(MemberId participant) => new(SharedText.Of(participant.Code, "-CLIENTS"));

    public static bool TryParse(string? text, out AccountId value)
    {
        value = new AccountId(text?.Trim().ToUpperInvariant() ?? "");
        return value.Code.Length is > 0 and <= 20 && value.Code.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');
    }

    public override string ToString() => Code;
}
