namespace Venue.Engine.Trading;

/// <summary>Turns the decimals that people send into the book's integers, or says why they cannot be.</summary>
internal static class Amounts
{
    public static Refusal? ToPrice(decimal? value, string field, out Price price)
    {
        price = Price.None;
        if (value is not { } number || Price.TryFrom(number, out price)) return null;

        return number switch
        {
            <= 0 => TradingRefusals.NotPositive(field),
            > Price.Highest => TradingRefusals.PriceTooLarge(field),
            _ => TradingRefusals.TooManyDecimals(field),
        };
    }

    public static Refusal? ToQuantity(decimal? value, string field, out long? quantity)
    {
        quantity = null;
        if (value is not { } number) return null;
        if (number <= 0) return TradingRefusals.NotPositive(field);
        if (number > OrderChecks.LargestQuantity) return TradingRefusals.QuantityTooLarge(field);
        if (!decimal.IsInteger(number)) return TradingRefusals.NotWhole(field);

        quantity = (long)number;
        return null;
    }
}
