using System.Text;
using UtfUnknown;

namespace Venue.Api.Files;

/// <summary>UTF-8 or UTF-16, with or without a mark, or Windows-1252.</summary>
internal static class TextDecoding
{
    const int StartLength = 64 * 1024;

    static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A reader from the top of a stream that can seek, and its first lines for a look ahead.</summary>
    public static (TextReader Text, string Start) Open(Stream stream)
    {
        var start = new byte[Math.Min(stream.Length, StartLength)];
        stream.ReadExactly(start);
        stream.Position = 0;

        // The library does not know UTF-16 without its mark. Its best guess at a short file is often a code page that
        // nobody here uses, so only the documented encodings are taken from it.
        var encoding = start switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => CharsetDetector.DetectFromStream(stream).Details?.Select(guess => guess.Encoding)
                .FirstOrDefault(guess => guess is UTF8Encoding or UnicodeEncoding or UTF32Encoding) ?? Windows1252,
        };

        stream.Position = 0;
        return (
            new StreamReader(stream, encoding, true, StartLength, leaveOpen: true),
            encoding.GetString(start).TrimStart('\uFEFF'));
    }
}
