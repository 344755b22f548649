namespace Venue.Runtime;

/// <summary>Turns entries into view documents. The runtime finds every projection.</summary>
internal interface IProjection
{
    /// <summary>Raise it when the same entries give other documents. The views are then rebuilt at the next start.</summary>
    int Version => 1;

    bool Follows(StreamId stream);

    ValueTask Project(ViewChanges views);
}

/// <summary>The usual form of a projection: it follows the events of one kind of stream.</summary>
internal abstract class Projection<TState> : IProjection where TState : IStreamState
{
    public virtual int Version => 1;

    public bool Follows(StreamId stream) => StreamKind.Of(stream).State == typeof(TState);

    public ValueTask Project(ViewChanges views) =>
        views.Entry.Events is [var only] ? On(only, views) : OnEach(views.Entry.Events, views);

    protected abstract ValueTask On(IEvent fact, ViewChanges views);

    async ValueTask OnEach(IReadOnlyList<IEvent> events, ViewChanges views)
    {
        for (var i = 0; i < events.Count; i++) await On(events[i], views);
    }
}
