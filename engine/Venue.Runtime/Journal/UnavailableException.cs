namespace Venue.Runtime;

/// <summary>The venue cannot take or store a command now. It may be able to shortly.</summary>
internal sealed class UnavailableException(string code, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public string Code { get; } = code;

    public static UnavailableException Busy() =>
        new("venue-busy", "Too many commands are waiting. Nothing was done: try again in a moment.");

    public static UnavailableException OutOfReach(string what, Exception cause) =>
        new("storage-unavailable", $"The venue cannot reach its {what}. Try again in a moment.", cause);

    public static UnavailableException Storage(Exception? cause) => new(
        "storage-unavailable",
        "The venue could not confirm that it stored the command: its storage is full or out of reach. "
        + "Try again with the same Idempotency-Key, and the command takes effect only once.",
        cause);
}
