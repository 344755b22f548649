namespace Venue.Engine.Listing;

/// <summary>
/// The figures that the exchange sets for an instrument (Malta Stock Exchange Bye-laws 4.07.04 to 4.07.07).
/// </summary>
/// <param name="Tick">One tick at every price. Without it, the tick comes from the liquidity band.</param>
/// <param name="DynamicRange">Percent around the last price; none means no check.</param>
/// <param name="StaticRange">Percent around the last auction price; none means no check.</param>
/// <param name="Multiplier">Widens the dynamic range after an interruption; none means no check.</param>
internal sealed record TradingParameters(
    decimal? Tick,
    int? LiquidityBand,
    long Lot,
    decimal? DynamicRange = null,
    decimal? StaticRange = null,
    decimal? Multiplier = null)
{
    const long LargestLot = 1_000_000_000;

    /// <summary>A class's own tick rule and lot (Appendix 4.1, 9 and 10).</summary>
    public static TradingParameters DefaultFor(InstrumentClass kind) => kind switch
    {
        InstrumentClass.TreasuryBill => new(Tick: 0.0001m, LiquidityBand: null, Lot: 1000),
        _ when kind.IsDebt() => new(Tick: 0.01m, LiquidityBand: null, Lot: 1),
        _ => new(Tick: null, LiquidityBand: 1, Lot: 1),
    };

    public Refusal? Check()
    {
        if (Tick is null == LiquidityBand is null) return Bad("tick", "Give a tick or a liquidity band, not both.");

        // Half a tick must be a price too, for midpoint trades.
        if (Tick is { } tick && !(Price.TryFrom(tick, out var step) && step.Units % 2 == 0))
            return Bad("tick", "The tick must be a positive price with at most seven decimals.");

        if (LiquidityBand is < 1 or > TickTable.Bands)
            return Bad("liquidityBand", $"The liquidity band must be from 1 to {TickTable.Bands}.");

        if (Lot is < 1 or > LargestLot) return Bad("lot", $"The lot must be from 1 to {LargestLot:N0}.");
        if (Multiplier is < 1 or > 100) return Bad("multiplier", "The multiplier must be from 1 to 100.");

        return CheckRange(DynamicRange, "dynamicRange") ?? CheckRange(StaticRange, "staticRange");
    }

    static Refusal? CheckRange(decimal? percent, string field) =>
        percent is { } range && (range is <= 0 or > 100 || decimal.Round(range, 4) != range)
            ? Bad(field, "A price range must be above 0 and at most 100 percent, with at most four decimals.")
            : null;

    static Refusal Bad(string field, string message) => new("bad-parameter", message, Field: field);
}
