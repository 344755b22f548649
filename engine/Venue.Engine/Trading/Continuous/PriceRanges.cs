using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>The prices at which a trade may happen. A price on a bound is inside.</summary>
internal readonly record struct Corridor(long Lowest, long Highest)
{
    public static Corridor Any => new(1, long.MaxValue);

    public static Corridor Shut => new(1, 0);

    public bool Contains(Price price) => price.Units >= Lowest && price.Units <= Highest;

    public Corridor Within(Corridor other) => new(Math.Max(Lowest, other.Lowest), Math.Min(Highest, other.Highest));
}

/// <summary>
/// The dynamic and static price ranges (Malta Stock Exchange Bye-laws, Appendix 4.1, 3). Bills have none.
/// </summary>
internal readonly struct PriceRanges
{
    const long Million = 1_000_000;

    readonly long dynamicMillionths;
    readonly long staticMillionths;
    readonly decimal? widePercent;

    public PriceRanges(InstrumentClass kind, TradingParameters parameters)
    {
        if (kind is InstrumentClass.TreasuryBill) return;

        dynamicMillionths = (long)((parameters.DynamicRange ?? 0) * Million / 100);
        staticMillionths = (long)((parameters.StaticRange ?? 0) * Million / 100);
        widePercent = parameters.DynamicRange * parameters.Multiplier;
    }

    public Corridor Both(Price last, Price auction) =>
        Around(last, dynamicMillionths).Within(Around(auction, staticMillionths));

    /// <summary>The dynamic range times the multiplier, for the price that follows an interruption.</summary>
    public bool WideRangeContains(Price last, Price price) =>
        widePercent is not ({ } percent and > 0)
            || !last.Exists
            || Math.Abs(price.Units - last.Units) <= last.Units * percent / 100;

    static Corridor Around(Price middle, long millionths)
    {
        if (millionths == 0 || !middle.Exists) return Corridor.Any;

        // Exact, and in two parts so that the product stays inside 64 bits.
        var (high, low) = Math.DivRem(middle.Units, Million);
        var width = high * millionths + low * millionths / Million;

        return new Corridor(middle.Units - width, middle.Units + width);
    }
}

internal static class Corridors
{
    /// <summary>For continuous trading. An instrument with no price yet takes its first from an auction.</summary>
    public static Corridor Corridor(this Book book) =>
        book.LastPrice.Exists ? book.Ranges.Both(book.LastPrice, book.StaticPrice) : Trading.Corridor.Shut;
}
