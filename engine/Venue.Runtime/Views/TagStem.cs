using System.Text;

namespace Venue.Runtime;

/// <summary>
/// What a tag is indexed by. A trade's id is the tag of its fees and its settlement, and to index each would cost more
/// than the documents do. So a hundred ids in a series share a stem, and a query passes over those it does not want.
/// </summary>
internal static class TagStem
{
    public static string Of(string tag) => Encoding.UTF8.GetString(Of(Encoding.UTF8.GetBytes(tag)));

    public static ReadOnlySpan<byte> Of(ReadOnlySpan<byte> tag) =>
        tag is [.. var stem, var tens, var ones] && IsDigit(tens) && IsDigit(ones) && stem.Contains((byte)'-')
            ? stem
            : tag;

    static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);
}
