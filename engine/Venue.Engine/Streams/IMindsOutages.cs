namespace Venue.Engine.Streams;

/// <summary>
/// A state that must not do, while it catches up on an outage, all that it would have done had the venue been running.
/// </summary>
internal interface IMindsOutages : IStreamState
{
    /// <param name="now">When the venue stopped. Nothing after that has been done yet.</param>
    Decision OnOutage(Instant now, Instant until);
}

/// <summary>The venue did not run from this command's time until another.</summary>
[Stored("operations/note-outage")]
internal sealed record NoteOutage(Instant Until) : ICommand<IMindsOutages>
{
    public Decision Decide(IMindsOutages state, Context context) => state.OnOutage(context.Now, Until);
}

/// <summary>A command that is taken even while the clock is in doubt, since the operator needs it to sign in.</summary>
internal interface IGivesAccess;
