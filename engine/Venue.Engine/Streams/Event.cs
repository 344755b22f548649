namespace Venue.Engine.Streams;

/// <summary>The usual form of an event: a record that a rule can return as its whole decision.</summary>
internal abstract record Event<TState> : IEvent<TState> where TState : IStreamState
{
    public abstract void Apply(TState state);

    public static implicit operator Decision(Event<TState> fact) => Decision.Of(fact);
}
