using System.Buffers.Binary;
using System.Text;

namespace Venue.Embedded;

/// <summary>
/// One document in a <see cref="Leaf"/>. It is the lengths of its key, tag and body, its position, and then those
/// three. Text is UTF-8, numbers are little-endian, and a missing tag has the length -1.
/// </summary>
internal readonly ref struct Slot
{
    const int Head = 3 * sizeof(int) + sizeof(long);

    readonly ReadOnlySpan<byte> bytes;

    /// <param name="bytes">They may go on past its end.</param>
    public Slot(ReadOnlySpan<byte> bytes) => this.bytes = bytes;

    public long Position => BinaryPrimitives.ReadInt64LittleEndian(bytes[(3 * sizeof(int))..]);

    public ReadOnlySpan<byte> Key => bytes.Slice(Head, Length(0));

    public bool HasTag => Length(1) >= 0;

    public ReadOnlySpan<byte> Tag => bytes.Slice(Head + Length(0), Math.Max(0, Length(1)));

    public ReadOnlySpan<byte> Body => Whole[^Length(2)..];

    public ReadOnlySpan<byte> Whole => bytes[..(Head + Length(0) + Math.Max(0, Length(1)) + Length(2))];

    /// <summary>It is good until the scratch is used again.</summary>
    public static Slot Of(ViewDocument document, ref byte[] scratch)
    {
        var (_, key, position, body, tag) = document;
        var most = Head + Encoding.UTF8.GetMaxByteCount(key.Length + (tag?.Length ?? 0)) + body.Length;
        if (scratch.Length < most) scratch = new byte[most];

        var keyLength = Encoding.UTF8.GetBytes(key, scratch.AsSpan(Head));
        var tagLength = Encoding.UTF8.GetBytes(tag, scratch.AsSpan(Head + keyLength));
        body.Span.CopyTo(scratch.AsSpan(Head + keyLength + tagLength));

        BinaryPrimitives.WriteInt32LittleEndian(scratch, keyLength);
        BinaryPrimitives.WriteInt32LittleEndian(scratch.AsSpan(sizeof(int)), tag is null ? -1 : tagLength);
        BinaryPrimitives.WriteInt32LittleEndian(scratch.AsSpan(2 * sizeof(int)), body.Length);
        BinaryPrimitives.WriteInt64LittleEndian(scratch.AsSpan(3 * sizeof(int)), position);
        return new Slot(scratch);
    }

    public string? TagText() => HasTag ? Encoding.UTF8.GetString(Tag) : null;

    public ViewDocument ToDocument(string partition) =>
        new(partition, Encoding.UTF8.GetString(Key), Position, Body.ToArray(), TagText());

    int Length(int part) => BinaryPrimitives.ReadInt32LittleEndian(bytes[(part * sizeof(int))..]);
}
