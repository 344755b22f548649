namespace Venue.Engine.Streams;

/// <summary>
/// What a stream remembers: only what is live. Its settable properties are its snapshot, and only events change them.
/// </summary>
internal interface IStreamState
{
    /// <summary>When the first of its <see cref="Steps"/> falls due. It is asked after every command.</summary>
    Instant? NextDue => null;

    /// <summary>What will happen with no command arriving, earliest first: a phase, a deadline, an expiry.</summary>
    IEnumerable<Due> Steps() => [];

    /// <summary>A step that was set aside may be taken now. Only a state that stops looking for work need hear it.</summary>
    void LookAgain() { }
}
