namespace Venue.Engine.Streams;

internal static class Dictionaries
{
    public static void RemoveWhere<TKey, T>(this Dictionary<TKey, T> items, Func<T, bool> isOver) where TKey : notnull
    {
        foreach (var (key, item) in items)
        {
            if (isOver(item)) items.Remove(key);
        }
    }

    /// <summary>
    /// A dictionary's own order depends on what was once removed from it, which a snapshot forgets. A rule that makes
    /// an event for each item takes them in this order instead.
    /// </summary>
    public static IEnumerable<T> InOrder<T>(this Dictionary<string, T> items) =>
        items.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value);
}
