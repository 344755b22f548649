namespace Venue.Embedded;

/// <summary>
/// What a tag is indexed by. A trade's id is the tag of its fees and its settlement, and a row for each would cost more
/// than the documents do. So a hundred ids in a series share a stem, and a query passes over those it does not want.
/// </summary>
internal static class TagStem
{
    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> tag) =>
        tag is [.. var stem, >= '0' and <= '9', >= '0' and <= '9'] && stem.Contains('-') ? stem : tag;
}
