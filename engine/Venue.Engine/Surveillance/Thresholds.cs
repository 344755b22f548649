namespace Venue.Engine.Surveillance;

/// <summary>When behaviour becomes an alert. No rulebook gives these figures.</summary>
/// <param name="WashTrades">Trades in a day between one owner and itself.</param>
/// <param name="CloseMinutes">How long before the closing auction its window opens.</param>
/// <param name="CloseMove">Percent by which the price moves in that window.</param>
/// <param name="CloseShare">Percent of the window's volume that one owner has, on the side of the move.</param>
/// <param name="PulledMultiple">An order is large at this many times the mean of the day's other orders.</param>
/// <param name="PulledSeconds">How soon after its cancellation a trade reaches its limit.</param>
/// <param name="LeastMessages">Below this many orders, amendments and cancellations, a ratio is not looked at.</param>
/// <param name="OrderToTrade">Messages for each trade, less one.</param>
/// <param name="MarketMakerOrderToTrade">The same for a member that quoted.</param>
internal sealed record Thresholds(
    int WashTrades,
    int CloseMinutes,
    decimal CloseMove,
    decimal CloseShare,
    decimal PulledMultiple,
    int PulledSeconds,
    int LeastMessages,
    int OrderToTrade,
    int MarketMakerOrderToTrade)
{
    public static Thresholds Usual { get; } = new(1, 10, 2, 60, 10, 30, 100, 50, 1000);

    public Refusal? Check() =>
        Within(WashTrades, 1_000_000, "washTrades")
        ?? Within(CloseMinutes, 120, "closeMinutes")
        ?? Within(CloseMove, 100, "closeMove")
        ?? Within(CloseShare, 100, "closeShare")
        ?? Within(PulledMultiple, 1_000_000, "pulledMultiple")
        ?? Within(PulledSeconds, 600, "pulledSeconds")
        ?? Within(LeastMessages, 100_000_000, "leastMessages")
        ?? Within(OrderToTrade, 100_000_000, "orderToTrade")
        ?? Within(MarketMakerOrderToTrade, 100_000_000, "marketMakerOrderToTrade");

    static Refusal? Within(decimal value, int most, string field) => value > 0 && value <= most
        ? null
        : new Refusal("bad-parameter", $"'{field}' must be above 0 and at most {most:N0}.", Field: field);
}

[Stored("surveillance/set-thresholds")]
internal sealed record SetThresholds(Thresholds Thresholds) : ICommand<SurveillanceDesk>
{
    public Decision Decide(SurveillanceDesk desk, Context context) =>
        Thresholds.Check() is { } refusal ? refusal : new ThresholdsSet(Thresholds);
}

[Stored("surveillance/thresholds-set")]
internal sealed record ThresholdsSet(Thresholds Thresholds) : Event<SurveillanceDesk>
{
    public override void Apply(SurveillanceDesk desk) => desk.Thresholds = Thresholds;
}
