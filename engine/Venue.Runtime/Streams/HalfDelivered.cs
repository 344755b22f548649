namespace Venue.Runtime;

/// <summary>
/// Format 1 committed an entry's deliveries to a stream one by one, so a crash could leave only the first of them
/// taken. This finds the rest when that entry is delivered again.
/// </summary>
internal static class HalfDelivered
{
    public static async ValueTask<IReadOnlyList<Envelope>> WithoutTaken(
        IReadOnlyList<Envelope> envelopes, StreamId target, LoadedStream stream, IJournal journal)
    {
        bool IsHalf(Envelope envelope) => envelope.Origin is { Count: > 0, Retry: false } origin
            && stream.Cursors.GetValueOrDefault(origin.Stream) is { Count: 0 } last
            && last.Position == origin.Position;

        if (envelopes is [{ Origin: null }] || !envelopes.Any(IsHalf)) return envelopes;

        var rest = new List<Envelope>();
        for (var at = 0; at < envelopes.Count;)
        {
            var count = IsHalf(envelopes[at]) ? envelopes[at].Origin!.Count : 0;
            rest.AddRange(count > 0 ? await Rest([.. envelopes.Skip(at).Take(count)], target, journal) : [envelopes[at]]);
            at += Math.Max(1, count);
        }

        return rest;
    }

    static async Task<IEnumerable<Envelope>> Rest(List<Envelope> parcel, StreamId target, IJournal journal)
    {
        var (source, position) = (parcel[0].Origin!.Stream, parcel[0].Origin!.Position);
        var taken = await journal.Between(target, parcel[0].Time, Instant.MaxValue)
            .Where(entry => entry.Origin is { Retry: false } it && (it.Stream, it.Position) == (source, position))
            .Select(entry => entry.Command!.GetType())
            .ToListAsync();

        // Commands of one kind keep their order, whatever has become of the order of kinds.
        var rest = taken.Count >= parcel.Count ? [] : parcel.FindAll(each => !taken.Remove(each.Command!.GetType()));

        return rest.Select((each, index) => each with { Origin = new(source, position, index, Count: rest.Count) });
    }
}
