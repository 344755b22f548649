using System.Buffers;
using MessagePack;
using Venue.Runtime.Billing;
using Venue.Runtime.Depository;
using Venue.Runtime.Trading;

namespace Venue.Runtime;

/// <summary>
/// The documents that come with every order and trade, as a data folder keeps them: the number of their kind, then
/// their fields by position. That is a quarter of their JSON, and the time to save views follows their size.
/// </summary>
internal static class PackedViews
{
    /// <summary>A kind's number is its place here, so add only at the end.</summary>
    public static readonly Type[] Kinds =
        [typeof(MemberOrder), typeof(PublicTrade), typeof(MemberTrade), typeof(FeeFile), typeof(Settlement)];

    static readonly Lazy<RecordPacker>[] Packers =
        Array.ConvertAll(Kinds, kind => new Lazy<RecordPacker>(() => new(kind)));

    /// <summary>Any other document is a JSON object.</summary>
    public static bool IsPacked(ReadOnlySpan<byte> body) => body[0] < Kinds.Length;

    /// <summary>False for a document of any other kind.</summary>
    public static bool TryWrite(IBufferWriter<byte> output, object document)
    {
        var kind = Kinds.Length - 1;
        while (kind >= 0 && Kinds[kind] != document.GetType()) kind--;
        if (kind < 0) return false;

        var to = new MessagePackWriter(output);
        to.Write(kind);
        Packers[kind].Value.Write(ref to, document);
        to.Flush();
        return true;
    }

    public static object Read(ReadOnlyMemory<byte> body)
    {
        var from = new MessagePackReader(body);

        return Packers[from.ReadInt32()].Value.Read(ref from);
    }
}
