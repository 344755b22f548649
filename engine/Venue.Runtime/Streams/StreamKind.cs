using System.Collections.Frozen;
using System.Reflection;

namespace Venue.Runtime;

/// <summary>What the runtime knows of a stream from its name.</summary>
internal sealed record StreamKind(Type State, int SnapshotVersion, bool Busy)
{
    static readonly FrozenDictionary<string, StreamKind> All = Parts.Types<IStreamState>()
        .Select(type => (Type: type, Stream: type.GetCustomAttribute<StreamAttribute>()!))
        .ToFrozenDictionary(
            each => each.Stream.Kind, each => new StreamKind(each.Type, each.Stream.SnapshotVersion, each.Stream.Busy));

    public static StreamKind Of(StreamId stream) =>
        All.GetValueOrDefault(stream.Kind)
            ?? throw JournalException.Newer($"The stream {stream} is of an unknown kind");

    public IStreamState NewState() => (IStreamState)Activator.CreateInstance(State)!;
}
