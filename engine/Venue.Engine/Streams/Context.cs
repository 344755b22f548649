namespace Venue.Engine.Streams;

/// <summary>
/// When a command is decided, and who sent it. The timer, other streams and the public have no actor.
/// </summary>
internal readonly record struct Context(Instant Now, Actor? Actor = null)
{
    public LocalDate Today => VenueTime.DateOf(Now);
}

/// <summary>A signed-in user. Exchange staff have no member.</summary>
internal sealed record Actor(UserId User, MemberId? Member);
