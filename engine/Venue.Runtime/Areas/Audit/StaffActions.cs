using Venue.Engine.Conduct;
using Venue.Engine.Surveillance;

namespace Venue.Runtime.Audit;

/// <summary>A command that a member of staff sent, whether or not it was taken.</summary>
/// <param name="Action">Its name in the journal.</param>
/// <param name="Details">What it said, as JSON, without secrets or personal data, and cut short if it is long.</param>
/// <param name="Refusal">The code, if it was refused.</param>
internal sealed record StaffAction(
    Instant Time,
    UserId User,
    string Action,
    StreamId Stream,
    long Position,
    string? Details,
    string? Refusal) : ITagged
{
    /// <summary>By time.</summary>
    public static Partition<StaffAction> All => new("staff-actions");

    string ITagged.Tag => User.Code;
}

internal sealed class StaffActions : IProjection
{
    const int LongestDetails = 1000;

    public bool Follows(StreamId stream) => true;

    public ValueTask Project(ViewChanges views)
    {
        if (views.Entry is not { Actor: { Member: null } staff, Command: { } command } entry) return default;
        if (command is IPrivateComplaint) return default;

        // The confidential register has its own, narrower readership.
        var details = views.Stream.Kind is SurveillanceDesk.Kind ? null : DetailsOf(command);
        var name = CommandText.NameOf(command);

        return views.Put(
            StaffAction.All,
            $"{ViewKey.Of(entry.Time)}{views.Stream}{ViewKey.Of(entry.Position)}",
            new StaffAction(entry.Time, staff.User, name, views.Stream, entry.Position, details, entry.Refusal?.Code));
    }

    static string DetailsOf(ICommand command)
    {
        var text = CommandText.WithoutPersonalData(command);

        return text.Length <= LongestDetails ? text : $"{string.Concat(text.EnumerateRunes().Take(LongestDetails))}…";
    }
}
