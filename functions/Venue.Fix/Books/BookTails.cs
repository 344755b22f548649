using System.Collections.Concurrent;

namespace Venue.Fix;

/// <summary>The latest entries of each book in use, so that many sessions read its journal once between them.</summary>
internal sealed class BookTails(Exchange exchange)
{
    const int Kept = 1024;

    readonly ConcurrentDictionary<Isin, Entry?[]> rings = [];

    public Exchange Exchange => exchange;

    public void Keep(Isin book, Entry entry) => RingOf(book)[entry.Position % Kept] = entry;

    /// <summary>Some of what follows a position. Nothing means that there is no more.</summary>
    public async ValueTask<List<Entry>> After(Isin book, long position)
    {
        var (ring, found) = (RingOf(book), new List<Entry>());
        for (var next = position + 1; ring[next % Kept] is { } entry && entry.Position == next; next++)
            found.Add(entry);
        if (found.Count > 0) return found;

        await foreach (var entries in exchange.Backend.Journal.Entries(Book.Stream(book), position))
        {
            found.AddRange(entries);
            if (found.Count >= Kept) break;
        }

        foreach (var entry in found) Keep(book, entry);
        return found;
    }

    Entry?[] RingOf(Isin book) => rings.GetOrAdd(book, _ => new Entry?[Kept]);
}
