using System.Buffers;
using System.Globalization;
using System.Text;

namespace Venue.Api.Files;

/// <summary>RFC 4180 in UTF-8.</summary>
internal static class Csv
{
    public const string ContentType = "text/csv; charset=utf-8";

    static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    public static byte[] Write(Sheet sheet)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        text.WriteRow([.. sheet.Columns]);
        foreach (var row in sheet.Rows) text.WriteRow(row);

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>Excel takes a file without a byte-order mark for the local code page, and garbles "Żebbuġ".</summary>
    public static byte[] Marked(byte[] file) => [.. Encoding.UTF8.Preamble, .. file];

    public static ProblemException MarkWithoutCsv() => Problems.Malformed("'bom' is only for format=csv.", "bom");

    public static void WriteRow(this TextWriter writer, params ReadOnlySpan<object?> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (i > 0) writer.Write(',');
            writer.Write(
                cells[i] is string text ? Escape(text) : Convert.ToString(cells[i], CultureInfo.InvariantCulture));
        }

        writer.Write('\n');
    }

    /// <summary>
    /// A text that a spreadsheet would run as a formula gets an apostrophe, which makes it a text there too.
    /// </summary>
    public static string Escape(string text)
    {
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]) text = $"'{text}";

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
