namespace Venue.Engine.Trading;

/// <summary>
/// Where a book reports. The frequent events have overloads, so that a listener can take them unboxed.
/// </summary>
internal abstract class BookEvents
{
    public abstract void On(IEvent fact);

    public virtual void On(in OrderEntered fact) => On((IEvent)fact);

    public virtual void On(in OrderAmended fact) => On((IEvent)fact);

    public virtual void On(in OrderRemoved fact) => On((IEvent)fact);

    public virtual void On(in Traded fact) => On((IEvent)fact);

    public virtual void On(in PeakRefilled fact) => On((IEvent)fact);

    public virtual void On(in StopTriggered fact) => On((IEvent)fact);
}

/// <summary>Keeps events until they are taken for the journal.</summary>
internal sealed class RecordedEvents : BookEvents
{
    readonly List<IEvent> events = [];

    public IReadOnlyList<IEvent> SoFar => events;

    public override void On(IEvent fact) => events.Add(fact);

    public IEvent[] Take()
    {
        IEvent[] taken = [.. events];
        events.Clear();

        return taken;
    }
}
