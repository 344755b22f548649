namespace Venue.Engine.Streams;

/// <summary>A fact in a journal. Implement <see cref="IEvent{TState}"/>.</summary>
internal interface IEvent
{
    void Apply(IStreamState state);
}

/// <summary>
/// A fact together with its effect. Applying it decides nothing, so mending a rule rewrites no history.
/// </summary>
internal interface IEvent<in TState> : IEvent where TState : IStreamState
{
    void Apply(TState state);

    void IEvent.Apply(IStreamState state) => Apply((TState)state);
}
