namespace Venue.Runtime.Operations;

internal static class ClockConfirmations
{
    /// <summary>The operator says what the time is. If the doubted clock agrees, the venue catches up to it.</summary>
    /// <param name="actor">None from the command line.</param>
    public static async Task<Refusal?> ConfirmClock(this Exchange exchange, Instant time, Actor? actor)
    {
        await exchange.Time.Keep();
        if (exchange.Time.Doubt is not { } doubt)
            return Refusal.Conflict("clock-not-in-doubt", "The venue believes its clock. There is nothing to confirm.");

        var reads = exchange.Clock.GetCurrentInstant();
        if (Duration.Max(time - reads, reads - time) > Timekeeper.Tolerance)
        {
            return new Refusal(
                "clock-disagrees", $"The venue's clock reads {reads.InWords()}. Set it right first.", Field: "time");
        }

        await exchange.Time.Confirm();
        if (!await exchange.Time.Keep() && exchange.Time.Doubt is { } still)
            return Refusal.Conflict(still.Code, still.Message);

        var record = new RecordInterruption(InterruptionKind.ClockConfirmed, doubt.Trusted, reads);
        return (await exchange.Send(OperationsLog.Stream, record, actor)).Refusal;
    }
}
