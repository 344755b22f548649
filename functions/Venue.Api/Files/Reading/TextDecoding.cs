using System.Text;

namespace Venue.Api.Files;

/// <summary>UTF-8 or UTF-16, with or without a mark. Bytes that are not UTF-8 are read as Windows-1252.</summary>
internal static class TextDecoding
{
    const int StartLength = 64 * 1024;

    static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    static readonly Encoding Utf8OrWindows =
        Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new WindowsFallback());

    /// <summary>A reader from the top of a stream that can seek, and its first lines for a look ahead.</summary>
    public static (TextReader Text, string Start) Open(Stream stream)
    {
        var bytes = new byte[StartLength];
        var start = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        var (encoding, mark) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8OrWindows, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8OrWindows, 0),
        };
        stream.Position = mark;

        return (
            new StreamReader(stream, encoding, false, StartLength, leaveOpen: true),
            encoding.GetString(start[mark..]));
    }

    sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        sealed class Buffer : DecoderFallbackBuffer
        {
            string text = "";
            int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
