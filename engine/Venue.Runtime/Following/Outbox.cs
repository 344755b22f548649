namespace Venue.Runtime;

/// <summary>
/// Carries events to other streams. The source's journal is the outbox. Each delivery names its origin, which the
/// receiver commits with its own entry, so delivering again does nothing.
/// </summary>
internal sealed class Outbox(IJournal journal, ICommandQueue queue, Projector views) : Follower(journal)
{
    const int LargestPost = 1000;
    const int MostHeld = 20_000;

    static readonly IRoute[] Routes = Parts.All<IRoute>();

    protected override async ValueTask<long> StoredCursor(StreamId stream) => await Journal.FinishedThrough(stream);

    protected override async Task Follow(IAsyncEnumerable<(StreamId Stream, IReadOnlyList<Entry> Entries)> batches)
    {
        var deliveries = new List<(StreamId Target, Envelope Envelope)>();
        var reached = new Dictionary<StreamId, long>();

        await foreach (var (source, entries) in batches)
        {
            foreach (var entry in entries) Route(source, entry, deliveries);

            reached[source] = entries[^1].Position;
            if (deliveries.Count >= MostHeld) await Deliver(deliveries);
        }

        await Deliver(deliveries);
        await views.CatchUp();
        if (reached.Count > 0)
            await Journal.MarkFinished([.. reached.Select(pair => new StreamPosition(pair.Key, pair.Value))]);
    }

    static void Route(StreamId source, Entry entry, List<(StreamId, Envelope)> deliveries)
    {
        var index = 0;
        foreach (var fact in entry.Events)
        {
            foreach (var route in Routes)
            {
                foreach (var (target, command) in route.Route(source, fact))
                {
                    var origin = new Origin(source, entry.Position, index++);
                    deliveries.Add((target, new Envelope(Envelope.NewId(), entry.Time, command, Origin: origin)));
                }
            }
        }
    }

    async Task Deliver(List<(StreamId Target, Envelope Envelope)> deliveries)
    {
        await Task.WhenAll(deliveries.GroupBy(each => each.Target, each => each.Envelope).Select(async target =>
        {
            // One after another: a later delivery that overtook an earlier one would hide it.
            foreach (var envelopes in target.Chunk(LargestPost)) await queue.Post(target.Key, envelopes);
        }));

        deliveries.Clear();
    }
}
