using System.Globalization;
using MessagePack;
using Venue.Runtime.Trading;

namespace Venue.Runtime;

/// <summary>What a <see cref="RecordPacker"/> ends in. It finds each method by the name of its type.</summary>
internal static class PlainValues
{
    const int ScaleBits = 5;

    public static void WriteString(ref MessagePackWriter to, string? text) => to.Write(text);

    public static string? ReadString(ref MessagePackReader from) => from.ReadString();

    public static void WriteBoolean(ref MessagePackWriter to, bool flag) => to.Write(flag);

    public static bool ReadBoolean(ref MessagePackReader from) => from.ReadBoolean();

    public static void WriteInt64(ref MessagePackWriter to, long number) => to.Write(number);

    public static long ReadInt64(ref MessagePackReader from) => from.ReadInt64();

    public static void WriteInstant(ref MessagePackWriter to, Instant time) => to.Write(time.ToUnixTimeTicks());

    public static Instant ReadInstant(ref MessagePackReader from) => Instant.FromUnixTimeTicks(from.ReadInt64());

    public static void WriteLocalDate(ref MessagePackWriter to, LocalDate date) => to.Put(date);

    public static LocalDate ReadLocalDate(ref MessagePackReader from) => from.Date();

    /// <summary>Its digits times 32, plus its number of decimals. One with too many digits for that is text.</summary>
    public static void WriteDecimal(ref MessagePackWriter to, decimal number)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(number, parts);
        var digits = unchecked((long)parts[1] << 32 | (uint)parts[0]);

        if (parts[2] != 0 || digits >> (63 - ScaleBits) != 0) to.Write(number.ToString(CultureInfo.InvariantCulture));
        else to.Write((decimal.IsNegative(number) ? -digits : digits) << ScaleBits | number.Scale);
    }

    public static decimal ReadDecimal(ref MessagePackReader from)
    {
        if (from.NextMessagePackType is MessagePackType.String)
            return decimal.Parse(from.ReadString()!, CultureInfo.InvariantCulture);

        var packed = from.ReadInt64();
        var (digits, scale) = (Math.Abs(packed >> ScaleBits), (byte)(packed & ((1 << ScaleBits) - 1)));
        return new decimal(unchecked((int)digits), (int)(digits >> 32), 0, packed < 0, scale);
    }

    public static void WriteList<T>(ref MessagePackWriter to, IReadOnlyList<T> items, RecordPacker.Writer<T> write)
    {
        to.WriteArrayHeader(items.Count);
        for (var i = 0; i < items.Count; i++) write(ref to, items[i]);
    }

    public static IReadOnlyList<T> ReadList<T>(ref MessagePackReader from, RecordPacker.Reader<T> read)
    {
        var items = from.ReadArrayHeader() is > 0 and var count ? new T[count] : [];
        for (var i = 0; i < items.Length; i++) items[i] = read(ref from);

        return items;
    }
}
