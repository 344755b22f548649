namespace Venue.Engine.Trading;

internal enum Phase : byte
{
    Closed,
    PreTrading,
    OpeningAuction,
    Continuous,
    VolatilityAuction,
    ClosingAuction,
    PostTrading,
    Halted,
}

/// <summary>How far a call has been extended.</summary>
internal enum CallStage : byte
{
    None,
    MarketOrderExtension,
    PriceExtension,
    AwaitingSupervision,
}

/// <summary>Where a book stands in its day.</summary>
/// <param name="Date">The trading day or, when closed, the next one.</param>
/// <param name="Due">When the phase ends. In a call it includes the random end, so it is secret.</param>
/// <param name="Until">
/// The earliest that the phase can end: what the public may know. None if that is up to staff.
/// </param>
internal sealed record Session(
    LocalDate Date,
    Phase Phase,
    Instant Due,
    CallStage Stage = CallStage.None,
    Instant? Until = null);

internal static class Phases
{
    public static bool IsCall(this Phase phase) =>
        phase is Phase.OpeningAuction or Phase.VolatilityAuction or Phase.ClosingAuction;
}
