using System.Reflection;

namespace Venue.Engine.Streams;

/// <summary>A stream's name: its kind, then its key if the kind has many, as in <c>book/MT0000000101</c>.</summary>
internal readonly record struct StreamId(string Name) : ITextValue<StreamId>
{
    public static string Expected => "a stream's name, such as book/MT0000000101";

    public string Kind => Name.IndexOf('/') is >= 0 and var slash ? Name[..slash] : Name;

    public string Key => SharedText.Of(Name.AsSpan(Name.IndexOf('/') + 1));

    public static bool TryParse(string? text, out StreamId value)
    {
        value = new StreamId(text ?? "");
        return !string.IsNullOrEmpty(text);
    }

    public override string ToString() => Name;
}

/// <summary>A stream together with the type of its state, so that it can only be sent its own commands.</summary>
internal readonly record struct StreamId<TState>(StreamId Id) where TState : IStreamState
{
    static readonly string Kind = typeof(TState).GetCustomAttribute<StreamAttribute>()!.Kind;
    static readonly string Prefix = $"{Kind}/";

    /// <summary>The one stream of a kind that has only one.</summary>
    public static StreamId<TState> Only { get; } = new(new StreamId(Kind));

    public static StreamId<TState> For(string key) => new(new StreamId(SharedText.Of(Prefix, key)));

    public static implicit operator StreamId(StreamId<TState> stream) => stream.Id;
}
