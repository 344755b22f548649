namespace Venue.Runtime;

/// <summary>A state's steps in their order, without those that have been set aside.</summary>
internal sealed class Timeline(IStreamState state, HashSet<string> setAside)
{
    public Instant? NextDue
    {
        get
        {
            try
            {
                return setAside.Count == 0 ? state.NextDue : Open().Select(it => (Instant?)it.Step.At).FirstOrDefault();
            }
            catch (Exception exception)
            {
                throw Unlisted(exception);
            }
        }
    }

    /// <summary>The keys of the steps that are set aside and still waiting.</summary>
    public List<string> Waiting() => setAside.Count == 0 || setAside.Contains(KeyedStep.All)
        ? []
        : [.. KeyedStep.Of(state.Steps()).Select(it => it.Key).Where(setAside.Contains)];

    /// <summary>Takes the first step that is due and has something to do. Returns its events, applied.</summary>
    /// <param name="isEndless">So many steps have come at this instant that the next is taken for a fault.</param>
    public IReadOnlyList<IEvent> Take(Instant now, bool isEndless)
    {
        KeyedStep? idle = null;
        try
        {
            foreach (var next in Open().TakeWhile(it => it.Step.At <= now))
            {
                if (isEndless && Decide(next, now).Events.Count > 0) throw Failed(next, "It stays due without end.");
                if (Take(next, now) is [_, ..] events) return events;

                idle ??= next;
            }
        }
        catch (Exception exception) when (exception is not StepException)
        {
            throw Unlisted(exception);
        }

        const string Idle = "It was due, and did nothing.";
        throw idle is { } step ? Failed(step, Idle) : Unlisted(new InvalidOperationException(Idle));
    }

    static StepException Unlisted(Exception cause) => new(KeyedStep.All, "Every deadline", cause);

    static StepException Failed(KeyedStep step, string why) =>
        new(step.Key, step.Name, new InvalidOperationException(why));

    static Decision Decide(KeyedStep step, Instant now)
    {
        try
        {
            return step.Step.Step(now);
        }
        catch (Exception exception)
        {
            throw new StepException(step.Key, step.Name, exception);
        }
    }

    IEnumerable<KeyedStep> Open() => setAside.Contains(KeyedStep.All) ? [] : Open(state.Steps());

    IEnumerable<KeyedStep> Open(IEnumerable<Due> steps) => KeyedStep.Of(steps).Where(it => !setAside.Contains(it.Key));

    /// <summary>A step and its tasks are all decided on the same state.</summary>
    IReadOnlyList<IEvent> Take(KeyedStep step, Instant now)
    {
        var parts = Open(step.Step.Tasks).Append(step).Select(part => (part, Decide(part, now))).ToList();
        foreach (var (part, decision) in parts)
        {
            try
            {
                decision.ApplyTo(state);
            }
            catch (Exception exception)
            {
                throw new StepException(part.Key, part.Name, exception);
            }
        }

        return parts is [var (_, only)] ? only.Events : [.. parts.SelectMany(part => part.Item2.Events)];
    }
}
