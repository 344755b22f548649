namespace Venue.Engine.Streams;

/// <summary>
/// What a stream remembers: only what is live. Its settable properties are its snapshot, and only events change them.
/// </summary>
internal interface IStreamState
{
    /// <summary>When something next falls due with no command arriving: a phase, a deadline, an expiry.</summary>
    Instant? NextDue => null;

    /// <summary>Does what falls due at <see cref="NextDue"/>. It is called again while anything more is due.</summary>
    Decision Wake(Instant now) => Decision.Nothing;
}
