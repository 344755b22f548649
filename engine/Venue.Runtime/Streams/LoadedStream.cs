namespace Venue.Runtime;

/// <summary>
/// A stream in memory: its state as of one position. It turns envelopes into entries, and stores nothing.
/// </summary>
internal sealed class LoadedStream(StreamId id, IStreamState state)
{
    /// <summary>Whoever follows a stream holds all that comes of one entry in memory.</summary>
    const int EventsInOneEntry = 200;

    public IStreamState State => state;

    public long Position { get; set; }

    public Instant Time { get; set; } = NodaConstants.UnixEpoch;

    /// <summary>Of the last batch.</summary>
    public byte[] Hash { get; set; } = [];

    /// <summary>The last delivery taken from each other stream.</summary>
    public Dictionary<StreamId, Origin> Cursors { get; init; } = [];

    /// <summary>Entries and events since the last snapshot: what a start would have to replay.</summary>
    public long Unsaved { get; set; }

    public int SnapshotBytes { get; set; }

    /// <summary>Kept only where a queue may deliver a command twice.</summary>
    public RecentCommands? Recent { get; set; }

    public bool HasTaken(Origin? origin) =>
        origin is { Retry: false } && !origin.IsAfter(Cursors.GetValueOrDefault(origin.Stream));

    /// <summary>Applies whatever other writers have added.</summary>
    public async Task CatchUp(IJournal journal)
    {
        await foreach (var batch in journal.Read(id, Position))
        {
            if (batch.First != Position + 1) throw JournalException.Damaged(id, Position + 1, "it is missing");

            foreach (var entry in BatchFormat.Decode(id, batch, Hash))
            {
                foreach (var fact in entry.Events) fact.Apply(state);
                Note(entry);
            }

            Hash = batch.Hash;
        }
    }

    /// <summary>Does what falls due up to a time, each step at its own due time.</summary>
    public void Advance(Instant time, List<Entry> entries)
    {
        while (state.NextDue is { } due && due <= Instant.Max(time, Time))
        {
            var at = Instant.Max(due, Time);
            var decision = state.Wake(at);
            if (decision.Events.Count == 0)
                throw new InvalidOperationException($"{id} was due at {due} and did nothing.");

            decision.ApplyTo(state);
            foreach (var part in InParts(decision.Events)) entries.Add(Note(new Entry(Position + 1, at, part)));
        }
    }

    /// <param name="fault">Given if the command threw before: it is then refused without being run.</param>
    public Entry Decide(Envelope envelope, Refusal? fault)
    {
        var now = Instant.Max(envelope.Time, Time);
        var decision = fault ?? envelope.Command!.Decide(state, new Context(now, envelope.Actor));
        decision.ApplyTo(state);

        return Note(new Entry(
            Position + 1,
            now,
            decision.Events,
            envelope.Id,
            envelope.Command,
            envelope.Actor,
            envelope.Fingerprint,
            envelope.Origin,
            decision.Refusal));
    }

    /// <summary>The parts go into one batch, so they are stored all or none.</summary>
    static IEnumerable<IReadOnlyList<IEvent>> InParts(IReadOnlyList<IEvent> events)
    {
        var start = 0;
        for (var end = EventsInOneEntry; end < events.Count; end++)
        {
            if (end - start < EventsInOneEntry) continue;
            if (events[end] is not IOneOfMany || events[end].GetType() != events[end - 1].GetType()) continue;

            yield return [.. events.Take(start..end)];
            start = end;
        }

        yield return start == 0 ? events : [.. events.Skip(start)];
    }

    Entry Note(Entry entry)
    {
        (Position, Time) = (entry.Position, entry.Time);
        Unsaved += 1 + entry.Events.Count;
        if (entry.Origin is { Retry: false } origin) Cursors[origin.Stream] = origin;
        Recent?.Add(entry);

        return entry;
    }
}
