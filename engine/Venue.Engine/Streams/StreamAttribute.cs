namespace Venue.Engine.Streams;

/// <summary>Names a kind of stream. The name is stored, so it never changes.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StreamAttribute(string kind) : Attribute
{
    public string Kind { get; } = kind;

    /// <summary>Raise this when the state changes shape: older snapshots are then rebuilt from the journal.</summary>
    public int SnapshotVersion { get; init; } = 1;

    /// <summary>A busy stream has one warm owner. Any other runs in whichever process takes the request.</summary>
    public bool Busy { get; init; }

    /// <summary>Its rules change the state while they decide, so one that throws may leave it half changed.</summary>
    public bool ChangesAsItDecides { get; init; }
}
