using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>
/// The most that any order may be, whatever has been configured. A million trades of this size still fit the
/// depository's holdings, and every sum of fees, turnover and margin.
/// </summary>
internal static class Ceilings
{
    public const long Quantity = 1_000_000_000_000;

    public const decimal Value = Money.Largest;

    /// <summary>A sale can trade above its limit, and an order with none anywhere, so the last price counts too.</summary>
    public static Refusal? CheckCeilings(this Book book, Price limit, long quantity)
    {
        if (quantity > Quantity) return TradingRefusals.QuantityTooLarge("quantity", Quantity);

        return book.Instrument.Class.Value(Price.Max(limit, book.LastPrice), Math.Max(0, quantity)) > Value
            ? new Refusal("value-too-large", $"No order may be worth more than {Value:N0}.", Field: "quantity")
            : null;
    }
}
