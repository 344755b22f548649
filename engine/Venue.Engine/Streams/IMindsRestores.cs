namespace Venue.Engine.Streams;

/// <summary>
/// A state that must know when the venue goes back to a backup. The history after the backup is lost, but people have
/// seen its ids, and its orders may have traded.
/// </summary>
internal interface IMindsRestores : IStreamState
{
    /// <summary>Moves each of its counters past what the lost history may have used.</summary>
    void Skip(IdGap gap) { }

    /// <summary>Stops its trading.</summary>
    Decision OnRestore(Instant now) => Decision.Nothing;
}

/// <summary>
/// Nobody knows how far the lost history counted, and the same backup may be restored twice. So a counter goes on from
/// a number that grows with time, faster than the counter itself can.
/// </summary>
internal sealed record IdGap(Instant Restored)
{
    const long SecondsInADay = 86_400;

    static readonly Instant Start = Instant.FromUtc(2026, 1, 1, 0, 0);

    long Seconds => Math.Max(SecondsInADay, (long)(Restored - Start).TotalSeconds);

    /// <summary>For what comes with each trade, at under a million a second.</summary>
    public long PastTrades(long last) => Past(last, perSecond: 1_000_000);

    /// <summary>For invoices, at under a thousand a second.</summary>
    public long PastDocuments(long last) => Past(last, perSecond: 1_000);

    long Past(long last, long perSecond) => Math.Max(Seconds * perSecond, last + perSecond);
}

/// <summary>It bears the time of the backup, so that it comes before all that has fallen due since.</summary>
[Stored("operations/note-restore")]
internal sealed record NoteRestore(Instant Restored) : ICommand<IMindsRestores>
{
    public Decision Decide(IMindsRestores state, Context context) => new IdsSkipped(new IdGap(Restored));
}

[Stored("operations/ids-skipped")]
internal sealed record IdsSkipped(IdGap Gap) : Event<IMindsRestores>
{
    public override void Apply(IMindsRestores state) => state.Skip(Gap);
}

[Stored("operations/stop-after-restore")]
internal sealed record StopAfterRestore : ICommand<IMindsRestores>
{
    public Decision Decide(IMindsRestores state, Context context) => state.OnRestore(context.Now);
}
