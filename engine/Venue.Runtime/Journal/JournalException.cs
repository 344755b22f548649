namespace Venue.Runtime;

/// <summary>Stored data that cannot be trusted or understood. Trying again will not help.</summary>
internal sealed class JournalException(string message) : Exception(message)
{
    public static JournalException Damaged(StreamId stream, long position, string why) =>
        new($"The journal of {stream} is damaged at entry {position}: {why}. Restore the data from a backup.");

    public static JournalException Newer(string what) =>
        new($"{what}. A later version of Venue wrote it: run that version.");
}
