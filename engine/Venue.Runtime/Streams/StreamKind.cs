using System.Collections.Frozen;
using System.Reflection;

namespace Venue.Runtime;

/// <summary>What the runtime knows of a stream from its name.</summary>
internal sealed record StreamKind(Type State, int SnapshotVersion, bool Busy, bool ChangesAsItDecides)
{
    static readonly FrozenDictionary<string, StreamKind> All = Parts.Types<IStreamState>()
        .Select(type => (Type: type, Stream: type.GetCustomAttribute<StreamAttribute>()!))
        .ToFrozenDictionary(
            each => each.Stream.Kind,
            each => new StreamKind(
                each.Type, each.Stream.SnapshotVersion, each.Stream.Busy, each.Stream.ChangesAsItDecides));

    /// <summary>The streams of the kinds that have only one, which name it in a static property.</summary>
    public static IEnumerable<StreamId> Single => All.Where(kind => kind.Value.State.GetProperty("Stream") is not null)
        .Select(kind => kind.Key)
        .Order(StringComparer.Ordinal)
        .Select(kind => new StreamId(kind));

    public static bool Is<TState>(StreamId stream) => Of(stream).State.IsAssignableTo(typeof(TState));

    public static StreamKind Of(StreamId stream) =>
        All.GetValueOrDefault(stream.Kind)
            ?? throw JournalException.Newer($"The stream {stream} is of an unknown kind");

    public IStreamState NewState() => (IStreamState)Activator.CreateInstance(State)!;
}
