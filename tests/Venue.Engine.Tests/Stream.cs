using System.Text.Json;
using System.Text.RegularExpressions;
using Venue.Runtime;

namespace Venue.Engine.Tests;

/// <summary>
/// Runs one stream in memory, as the runtime does. Every event also goes through its stored form into a second state,
/// and <see cref="AssertRebuilds"/> checks that this and a snapshot equal the first.
/// </summary>
sealed class Stream<TState>(Instant start) where TState : IStreamState, new()
{
    readonly TState rebuilt = new();

    public TState State { get; } = new();

    public Instant Now { get; private set; } = start;

    /// <summary>Every event so far, with its time.</summary>
    public List<(Instant Time, IEvent Fact)> History { get; } = [];

    public Outcome Send(ICommand<TState> command, Actor? actor = null)
    {
        var stored = (ICommand<TState>)ThroughJson<ICommand>(command);
        var decision = stored.Decide(State, new Context(Now, actor));
        var events = Keep(decision);

        return new Outcome([.. events, .. AdvanceTo(Now).Events], decision.Refusal);
    }

    public Outcome AdvanceTo(Instant time)
    {
        var events = new List<IEvent>();
        while (State.NextDue is { } due && due <= time)
        {
            Now = Instant.Max(due, Now);
            events.AddRange(Keep(Decision.Applied(new Timeline(State, []).Take(Now, isEndless: false))));
        }

        Now = time;
        return new Outcome(events, null);
    }

    public Outcome AdvanceTo(string time) => AdvanceTo(At(time));

    public void AssertRebuilds()
    {
        var snapshot = Text(State);

        Assert.Equal(snapshot, Text(rebuilt));
        Assert.Equal(snapshot, Text(ThroughJson(State)));
    }

    /// <summary>Without numbers' trailing zeros, since an event's 0.00 is not stored, and comes back as 0.</summary>
    static string Text(TState state) => Regex.Replace(
        JsonSerializer.Serialize(state, StoredJson.Options), @"(\.0+|(?<=\.\d*[1-9])0+)(?=[,}\]])", "");

    static T ThroughJson<T>(T value) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, StoredJson.Options), StoredJson.Options)!;

    IReadOnlyList<IEvent> Keep(Decision decision)
    {
        decision.ApplyTo(State);
        foreach (var fact in decision.Events)
        {
            ThroughJson(fact).Apply(rebuilt);
            History.Add((Now, fact));
        }

        return decision.Events;
    }
}

sealed record Outcome(IReadOnlyList<IEvent> Events, Refusal? Refusal)
{
    public T Only<T>() => Assert.Single(Accepted().Events.OfType<T>());

    public T[] All<T>() => [.. Accepted().Events.OfType<T>()];

    public Outcome Accepted()
    {
        Assert.Null(Refusal);
        return this;
    }

    public void Refused(string code)
    {
        Assert.Equal(code, Refusal?.Code);
        Assert.Empty(Events);
    }
}
