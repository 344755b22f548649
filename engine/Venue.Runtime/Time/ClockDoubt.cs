namespace Venue.Runtime;

/// <summary>Why the venue does not believe its clock. Meanwhile it takes no business, and no deadline passes.</summary>
/// <param name="Trusted">The last time that it does believe.</param>
/// <param name="Reads">What the clock said when it was last looked at.</param>
internal sealed record ClockDoubt(string Code, string Message, Instant Trusted, Instant Reads)
{
    const string Confirm = "The operator must set the clock right, or confirm it.";

    public static ClockDoubt Jumped(Instant trusted, Instant reads) => new(
        "clock-in-doubt", $"The clock has jumped from {trusted.InWords()} to {reads.InWords()}. {Confirm}", trusted, reads);

    public static ClockDoubt LongGap(Instant trusted, Instant reads) => new(
        "clock-in-doubt",
        $"The venue last ran at {trusted.InWords()}, and the clock now reads {reads.InWords()}. {Confirm}",
        trusted,
        reads);

    public static ClockDoubt JournalAhead(Instant latest, Instant reads) => new(
        "journal-ahead-of-clock",
        $"The venue has run until {latest.InWords()}, but the clock reads {reads.InWords()}. The operator must set "
        + "the clock right or, if it is right, restore a backup from before it was wrong.",
        reads,
        reads);
}
