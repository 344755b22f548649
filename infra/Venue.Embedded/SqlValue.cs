using SQLitePCL;
using static SQLitePCL.raw;

namespace Venue.Embedded;

/// <summary>A statement's parameter, which needs no box. The default is null.</summary>
internal readonly struct SqlValue(string? text = null, long? number = null, ReadOnlyMemory<byte>? bytes = null)
{
    public static implicit operator SqlValue(string? text) => new(text);

    public static implicit operator SqlValue(long? number) => new(number: number);

    public static implicit operator SqlValue(ReadOnlyMemory<byte> bytes) => new(bytes: bytes);

    public static implicit operator SqlValue(byte[]? bytes) => bytes is null ? default : new(bytes: bytes);

    public int BindTo(sqlite3_stmt statement, int place) =>
        text is not null ? sqlite3_bind_text(statement, place, text)
        : number is { } whole ? sqlite3_bind_int64(statement, place, whole)
        : bytes is { } blob ? sqlite3_bind_blob(statement, place, blob.Span)
        : sqlite3_bind_null(statement, place);
}
