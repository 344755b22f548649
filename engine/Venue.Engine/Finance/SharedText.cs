namespace Venue.Engine.Finance;

/// <summary>
/// For names that are made again and again, such as a book's stream. It gives the string that it gave before, if it
/// still has that. So most orders leave no new name for the garbage collector.
/// </summary>
internal static class SharedText
{
    const int Longest = 64;

    static readonly string?[] Recent = new string?[4096];

    public static string Of(ReadOnlySpan<char> text)
    {
        ref var slot = ref Recent[string.GetHashCode(text) & (Recent.Length - 1)];

        return slot is { } known && text.SequenceEqual(known) ? known : slot = text.ToString();
    }

    public static string Of(string first, string? second)
    {
        var length = first.Length + second.AsSpan().Length;
        if (length > Longest) return first + second;

        Span<char> text = stackalloc char[Longest];
        first.CopyTo(text);
        second?.CopyTo(text[first.Length..]);
        return Of(text[..length]);
    }
}
