using System.Globalization;

namespace Venue.Engine.Finance;

/// <summary>
/// A price in hundred-millionths: fine enough for the middle of any two ticks. The default value means "no price".
/// </summary>
internal readonly record struct Price(long Units) : IComparable<Price>
{
    public const int Decimals = 8;
    public const long UnitsInOne = 100_000_000;
    public const decimal Highest = 10_000_000_000m;

    public static Price None => default;

    public bool Exists => Units != 0;

    /// <summary>Fails for what is not positive, is above <see cref="Highest"/>, or has too many decimals.</summary>
    public static bool TryFrom(decimal value, out Price price)
    {
        price = None;
        if (value is <= 0 or > Highest) return false;

        var units = value * UnitsInOne;
        if (!decimal.IsInteger(units)) return false;

        price = new Price((long)units);
        return true;
    }

    public static Refusal? Check(decimal value, string field = "price") => TryFrom(value, out _)
        ? null
        : new Refusal("bad-price", "A price is above 0, with at most eight decimals.", Field: field);

    public static Price From(decimal value) => TryFrom(value, out var price)
        ? price
        : throw new ArgumentOutOfRangeException(nameof(value), value, "Not a price.");

    public static Price Max(Price a, Price b) => a > b ? a : b;

    public static Price Min(Price a, Price b) => a < b ? a : b;

    public static bool operator <(Price a, Price b) => a.Units < b.Units;

    public static bool operator >(Price a, Price b) => a.Units > b.Units;

    public static bool operator <=(Price a, Price b) => a.Units <= b.Units;

    public static bool operator >=(Price a, Price b) => a.Units >= b.Units;

    public Price Or(Price other) => Exists ? this : other;

    /// <summary>The exact value, with no trailing zero beyond <paramref name="leastDecimals"/>.</summary>
    public decimal ToDecimal(int leastDecimals = 2)
    {
        var (digits, scale) = (Units, Decimals);
        while (scale > leastDecimals && digits % 10 == 0) (digits, scale) = (digits / 10, scale - 1);

        return new decimal(unchecked((int)digits), (int)(digits >> 32), 0, isNegative: false, (byte)scale);
    }

    public decimal? OrNull() => Exists ? ToDecimal() : null;

    public int CompareTo(Price other) => Units.CompareTo(other.Units);

    public override string ToString() => ToDecimal().ToString(CultureInfo.InvariantCulture);
}
