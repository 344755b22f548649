namespace Venue.Engine.Finance;

/// <summary>
/// A value that is one checked word wherever it travels: in JSON, in a URL, in a file and in the journal.
/// </summary>
internal interface ITextValue<TSelf> where TSelf : struct, ITextValue<TSelf>
{
    /// <summary>Finishes the sentence "It must be …".</summary>
    static abstract string Expected { get; }

    static abstract bool TryParse(string? text, out TSelf value);
}

internal static class TextValue
{
    public static T Parse<T>(string text) where T : struct, ITextValue<T> =>
        T.TryParse(text, out var value) ? value : throw new FormatException($"'{text}' must be {T.Expected}.");
}
