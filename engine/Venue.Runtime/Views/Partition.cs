using System.Globalization;

namespace Venue.Runtime;

/// <summary>
/// A list of documents of one type, in the order of their keys. Each document has one stream as its writer.
/// </summary>
internal readonly record struct Partition<T>(string Name) where T : class;

/// <summary>A document that can be picked out of its partition by one word, such as its status.</summary>
internal interface ITagged
{
    string? Tag { get; }
}

/// <summary>Keys that sort as their values do.</summary>
internal static class ViewKey
{
    public static string Of(long number) => number.ToString("x16", CultureInfo.InvariantCulture);

    public static string Of(Instant time) => Of(Math.Max(0, time.ToUnixTimeTicks()));

    public static string Of(LocalDate date) => date.Iso();
}
