namespace Venue.Engine.Finance;

/// <summary>The check on every piece of text that a user gives.</summary>
internal static class Text
{
    public const int LongestCode = 64;
    public const int LongestName = 200;
    public const int LongestNote = 4000;

    public static Refusal? Required(string? text, string field, int longest = LongestName) =>
        string.IsNullOrWhiteSpace(text)
            ? new Refusal("missing-field", $"Give '{field}': it cannot be empty.", Field: field)
            : Optional(text, field, longest);

    /// <summary>A code that can stand in a URL.</summary>
    public static Refusal? Code(string code, string field) =>
        code.Length is >= 1 and <= 30 && code.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-')
            ? null
            : new Refusal("bad-code", "A code is up to 30 lower-case letters, digits and hyphens.", Field: field);

    public static Refusal? Optional(string? text, string field, int longest = LongestName)
    {
        if (text is null) return null;
        if (text.Length > longest)
            return new Refusal("text-too-long", $"Shorten '{field}' to {longest} characters.", Field: field);

        // Only a note runs over several lines.
        foreach (var character in text)
        {
            if (char.IsControl(character) && !(longest >= LongestNote && char.IsWhiteSpace(character)))
                return new Refusal("bad-character", $"Take the control characters out of '{field}'.", Field: field);
        }

        return null;
    }
}
