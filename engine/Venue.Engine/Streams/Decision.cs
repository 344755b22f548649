namespace Venue.Engine.Streams;

/// <summary>What a rule makes of a command: events, or a refusal.</summary>
internal readonly struct Decision
{
    readonly IReadOnlyList<IEvent>? events;

    Decision(IReadOnlyList<IEvent>? events, Refusal? refusal, bool isApplied) =>
        (this.events, Refusal, IsApplied) = (events, refusal, isApplied);

    /// <summary>Accepted, with nothing to change.</summary>
    public static Decision Nothing => default;

    public IReadOnlyList<IEvent> Events => events ?? [];

    public Refusal? Refusal { get; }

    bool IsApplied { get; }

    public static Decision Of(params IEnumerable<IEvent> events) => new([.. events], null, isApplied: false);

    /// <summary>Events that have changed the state already. Only a matching engine needs this, for speed.</summary>
    public static Decision Applied(IReadOnlyList<IEvent> events) => new(events, null, isApplied: true);

    public static implicit operator Decision(Refusal refusal) => new(null, refusal, isApplied: false);

    public void ApplyTo(IStreamState state)
    {
        if (IsApplied) return;

        foreach (var fact in Events) fact.Apply(state);
    }
}
