using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Venue.Api.Files;

/// <summary>Rows of text, split at whichever of comma, semicolon, tab or bar divides its header.</summary>
internal sealed partial class TextRows : IRows
{
    const string Separators = ",;\t|";

    readonly string file;
    readonly Rationed source;
    readonly SepReader reader;
    int nextLine = 1;

    public TextRows(Stream stream, string file, Func<string, bool> isColumnName)
    {
        var (text, start) = TextDecoding.Open(stream);
        if (start.Contains('\0')) throw new FileException(file, "This is not a CSV file or an Excel workbook.");

        (this.file, Separator) = (file, SeparatorOf(start, isColumnName));
        var options = Sep.New(Separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        source = new Rationed(text);
        reader = Guarded(() => options.From(source));
    }

    public char Separator { get; }

    public int Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int cell] => reader.Current[cell].Span;

    public bool Next()
    {
        source.Taken = 0;
        try
        {
            if (!reader.MoveNext()) return false;
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }

        var row = reader.Current;
        if (row.Span.Length > Limits.RowLength) throw TooLong();

        (Line, Count) = (nextLine, row.ColCount);

        // The library's own count is wrong for the first row.
        var breaks = row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
        nextLine += breaks + 1;

        if (Count > Limits.Columns) throw FileException.TooManyCells(file, Line);

        // A stray quotation mark would swallow the rows that follow it without a word.
        if (breaks > 0 && !WellQuoted().IsMatch(row.Span))
            throw new FileException(
                file, "A quotation mark is not closed. Put the cell in quotes, and double the mark in it.", Line);

        return true;
    }

    public void Dispose() => reader.Dispose();

    static char SeparatorOf(string start, Func<string, bool> isColumnName)
    {
        var headers = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(line => Separators.Select(separator => (Separator: separator, Cells: line.Split(separator))))
            .Where(each => each.Cells.Length > 1 && each.Cells.Any(cell => isColumnName(cell.Trim(' ', '"'))));

        // A file of one column has no separator. One with unknown titles is split only to show them for mapping.
        var lines = start.Split(['\r', '\n']);
        var usual = lines.Any(line => isColumnName(line.Trim(' ', '"')))
            ? ','
            : Separators.MaxBy(it => start.Count(it.Equals));

        return headers.Select(each => each.Separator).FirstOrDefault(usual);
    }

    [GeneratedRegex("""\A(?:[^"\r\n]|(?<=\A|[,;\t|] *)"(?>[^"]+|"")*"(?= *(?:\z|[,;\t|])))*\z""")]
    private static partial Regex WellQuoted();

    SepReader Guarded(Func<SepReader> open)
    {
        try
        {
            return open();
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    FileException TooLong() =>
        FileException.TooLarge(file, "A row is far too long. Look for a quotation mark that is not closed.", Line + 1);

    /// <summary>Sep gives up on a row only at 16 million characters, by when it has taken much memory.</summary>
    sealed class Rationed(TextReader text) : TextReader
    {
        /// <summary>Characters read for the present row, with those read ahead.</summary>
        public int Taken { get; set; }

        public override int Read(Span<char> buffer)
        {
            if (Taken > 4 * Limits.RowLength) throw new NotSupportedException();

            var count = text.Read(buffer);
            Taken += count;
            return count;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));
    }
}
