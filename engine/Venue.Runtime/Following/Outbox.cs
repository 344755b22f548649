using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>
/// Carries events to other streams. The source's journal is the outbox. Each delivery names its origin, which the
/// receiver commits with its own entry, so delivering again does nothing.
/// </summary>
internal sealed class Outbox(Exchange exchange, Projector views) : Follower(exchange.Backend.Journal, IsRouted)
{
    const int LargestPost = 1000;
    const int MostHeld = 4000;

    static readonly IRoute[][] Waves =
        [.. Parts.All<IRoute>().GroupBy(route => route.Wave).OrderBy(wave => wave.Key).Select(wave => wave.ToArray())];

    static readonly IReview[] Reviews = Parts.All<IReview>();

    protected override async ValueTask<long> StoredCursor(StreamId stream) => await Journal.FinishedThrough(stream);

    /// <summary>What is marked as finished must be in the views too, since no worker looks at it again.</summary>
    protected override void ReadJournal(StreamId stream) => views.Notice(stream);

    protected override async Task Follow(IAsyncEnumerable<Stretch> stretches)
    {
        var deliveries = new List<(StreamId Target, Envelope Envelope)>();
        var reached = new Dictionary<StreamId, long>();

        await foreach (var stretch in stretches)
        {
            foreach (var entry in stretch.Entries)
            {
                await Route(stretch.Stream, entry, deliveries);
                if (deliveries.Count >= MostHeld) await Deliver(deliveries);
            }

            reached[stretch.Stream] = stretch.Through;
        }

        await Deliver(deliveries);
        if (reached.Count > 0)
            await Journal.MarkFinished([.. reached.Select(pair => new StreamPosition(pair.Key, pair.Value))]);
    }

    static bool IsRouted(Entry entry)
    {
        for (var i = 0; i < entry.Events.Count; i++)
        {
            if (entry.Events[i] is not IUnrouted) return true;
        }

        return false;
    }

    /// <summary>Returns the index of the entry's next delivery.</summary>
    static int Route(IRoute[] routes, StreamId source, Entry entry, int index, List<(StreamId, Envelope)> deliveries)
    {
        for (var i = 0; i < entry.Events.Count; i++)
        {
            var fact = entry.Events[i];
            if (fact is IUnrouted) continue;

            foreach (var route in routes)
            {
                foreach (var (target, command) in route.Route(source, fact))
                    deliveries.Add((target, Envelop(source, entry, index++, command)));
            }
        }

        return index;
    }

    static Envelope Envelop(StreamId source, Entry entry, int index, ICommand command) =>
        new(Envelope.NewId(), entry.Time, command, Origin: new Origin(source, entry.Position, index));

    async ValueTask Route(StreamId source, Entry entry, List<(StreamId, Envelope)> deliveries)
    {
        var index = Route(Waves[0], source, entry, index: 0, deliveries);
        foreach (var review in Reviews)
        {
            if (review.Follows(entry) && await Review(review, source, entry) is var (target, command))
                deliveries.Add((target, Envelop(source, entry, index, command)));

            index++;
        }

        foreach (var wave in Waves.AsSpan(1)) index = Route(wave, source, entry, index, deliveries);
    }

    /// <summary>A fault in a review's own sums must not hold up the deliveries behind it.</summary>
    async Task<Delivery?> Review(IReview review, StreamId source, Entry entry)
    {
        try
        {
            return await review.Review(exchange, source, entry);
        }
        catch (Exception exception) when (exception is ArithmeticException or ArgumentException)
        {
            exchange.Log.LogError(
                exception, "{Review} failed on {Stream} at {Position}.", review.GetType().Name, source, entry.Position);
            return null;
        }
    }

    /// <summary>The views take what came of them before more are sent, so entries do not pile up in memory.</summary>
    async Task Deliver(List<(StreamId Target, Envelope Envelope)> deliveries)
    {
        await Task.WhenAll(deliveries.GroupBy(each => each.Target, each => each.Envelope).Select(async target =>
        {
            // One after another: a later delivery that overtook an earlier one would hide it.
            foreach (var envelopes in target.Chunk(LargestPost)) await exchange.Queue.Post(target.Key, envelopes);
        }));

        deliveries.Clear();
        await views.CatchUp();
    }
}
