namespace Venue.Engine.Listing;

/// <summary>
/// The tick at each price: one figure, or a column of the annex to Delegated Regulation (EU) 2017/588 (RTS 11).
/// </summary>
internal readonly struct TickTable(TradingParameters parameters)
{
    public const int Bands = 6;

    const int Rows = 19;

    /// <summary>
    /// 0.0001, 0.0002, 0.0005, 0.001 and so on. The annex is this one series read twice: its rows start at 0.1, 0.2,
    /// 0.5, …, and its tick climbs one step with each row and falls one with each band.
    /// </summary>
    static readonly long[] Series =
        [.. Enumerable.Range(0, 27).Select(step => (step % 3 * (step % 3) + 1) * 10_000 * (long)Math.Pow(10, step / 3))];

    readonly Price fixedTick = parameters.Tick is { } tick ? Price.From(tick) : Price.None;
    readonly int band = parameters.LiquidityBand ?? 0;

    public Price At(Price price) => fixedTick.Exists ? fixedTick : Banded(price);

    public bool Allows(Price price) => price.Units % At(price).Units == 0;

    /// <summary>The nearest allowed price that is not higher, or the lowest that there is.</summary>
    public Price Floor(Price price) => Price.Max(new Price(price.Units - price.Units % At(price).Units), At(price));

    Price Banded(Price price)
    {
        const int SecondRowStart = 9;

        var row = 0;
        while (row < Rows - 1 && price.Units >= Series[SecondRowStart + row]) row++;

        return new Price(Series[Math.Max(0, row + 3 - band)]);
    }
}
