namespace Venue.Api.Tests.Simulation;

static class ExactlyOnce
{
    static readonly IRoute[] Routes = Parts.All<IRoute>();
    static readonly int Reviews = Parts.All<IReview>().Length;

    /// <summary>No command is stored twice, and each answer that was given is the stored one.</summary>
    public static IEnumerable<string> Commands(History history, Callers callers)
    {
        var stored = history.SelectMany(stream => stream.Value.Entries).ToLookup(entry => entry.Id);

        foreach (var same in stored.Where(same => same.Key is not null && same.Count() > 1))
            yield return $"Taken twice: {same.First().Command}";

        foreach (var (stream, command, answer) in callers.Answers)
        {
            if (!stored[command].Select(Gist).Contains(Gist(answer)))
                yield return $"Answered and lost: entry {answer.Position} of {stream}, {answer.Command}";
        }
    }

    /// <summary>Each stream took just the deliveries that the routes give, in order, and refused none.</summary>
    public static IEnumerable<string> Deliveries(History history)
    {
        var owed = Owed(history).ToHashSet();

        foreach (var (target, (entries, _)) in history)
        {
            var last = new Dictionary<StreamId, Origin>();
            foreach (var entry in entries.Where(entry => entry.Origin is not null))
            {
                var origin = entry.Origin! with { Retry = false };
                if (!origin.IsAfter(last.GetValueOrDefault(origin.Stream)))
                    yield return $"Delivered twice or out of order: {origin} to {target}";
                if (entry.Refusal is { } refusal)
                    yield return $"Parked in {target} at {entry.Time}: {entry.Command}: {refusal.Message}";

                last[origin.Stream] = origin;
                owed.Remove((target, origin, entry.Command!.GetType()));
            }
        }

        foreach (var (target, origin, command) in owed)
            yield return $"Never delivered: {command.Name} from {origin} to {target}";
    }

    static (long, Instant, int, string?) Gist(Entry entry) =>
        (entry.Position, entry.Time, entry.Events.Count, entry.Refusal?.Code);

    static IEnumerable<(StreamId Target, Origin Origin, Type Command)> Owed(History history) =>
        from source in history
        from entry in source.Value.Entries
        from each in Routes.GroupBy(route => route.Wave).OrderBy(wave => wave.Key)
            .SelectMany(wave => entry.Events.SelectMany(fact => wave.SelectMany(it => it.Route(source.Key, fact)))
                .Select(delivery => (Wave: wave.Key, Delivery: delivery)))
            .Index()
        let index = each.Index + (each.Item.Wave > 1 ? Reviews : 0)
        let delivery = each.Item.Delivery
        select (delivery.Target, new Origin(source.Key, entry.Position, index), delivery.Command.GetType());
}
