using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace Venue.Api.Tests.Files;

/// <summary>Someone's habits, and their spreadsheet's, in saving a table.</summary>
sealed record Saver
{
    static readonly string[] DatePatterns =
    [
        "yyyy-MM-dd", "yyyy/M/d", "yyyyMMdd", "dd/MM/yyyy", "M/d/yyyy", "d.M.yy", "d-MMM-yyyy", "MMMM d, yyyy",
        "serial",
    ];

    static readonly string[] Encodings = ["utf-8", "utf-16", "utf-16BE", "windows-1252"];

    static Saver() => System.Text.Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public string Encoding { get; init; } = "utf-8";

    public bool Mark { get; init; }

    public string Separator { get; init; } = ",";

    public string LineEnd { get; init; } = "\n";

    public string Point { get; init; } = ".";

    public string Thousands { get; init; } = "";

    public string Dates { get; init; } = DatePatterns[0];

    public string Padding { get; init; } = "";

    public string InTitles { get; init; } = " ";

    public bool Capitals { get; init; }

    public bool QuotesAll { get; init; }

    public bool TitleAbove { get; init; }

    public bool TitleBelow { get; init; }

    public bool EmptyRows { get; init; }

    public bool Total { get; init; }

    public bool Workbook { get; init; }

    public static Saver Any(Random random)
    {
        T One<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var point = One(".", ",");

        return new Saver
        {
            Encoding = One(Encodings),
            Mark = One(true, false),
            Separator = One(",", ";", "\t", "|"),
            LineEnd = One("\n", "\r\n", "\r"),
            Point = point,
            Thousands = One("", point is "." ? "," : ".", " ", "\u00a0", "'"),
            Dates = One(DatePatterns),
            Padding = One("", " "),
            InTitles = One(" ", "_", "-", ""),
            Capitals = One(true, false),
            QuotesAll = One(true, false),
            TitleAbove = One(true, false),
            TitleBelow = One(true, false),
            EmptyRows = One(true, false),
            Total = One(true, false),
            Workbook = random.Next(20) == 0,
        };
    }

    public byte[] Save(Reader sample)
    {
        var rows = Rows(sample).ToList();
        if (Workbook) return SaveWorkbook(rows);

        var encoding = System.Text.Encoding.GetEncoding(Encoding);
        var text = string.Concat(rows.Select(row => string.Join(Separator, row.Select(Cell)) + LineEnd));

        return [.. Mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
    }

    static byte[] SaveWorkbook(List<object?[]> rows)
    {
        using var workbook = new XLWorkbook();
        using var bytes = new MemoryStream();
        workbook.AddWorksheet().Cell("A1").InsertData(rows.Select(row => Array.ConvertAll(row, cell => cell switch
        {
            LocalDate date => date.ToDateTimeUnspecified(),
            LocalDateTime time => time.ToDateTimeUnspecified(),
            _ => cell,
        })));
        workbook.SaveAs(bytes);

        return bytes.ToArray();
    }

    IEnumerable<object?[]> Rows(Reader sample)
    {
        var titles = sample.Header.Select(title => Capitals ? title.ToUpperInvariant() : title);

        if (TitleAbove) yield return ["Export of 21 December"];
        yield return [.. titles.Select(title => title.Replace(" ", InTitles))];
        if (TitleBelow) yield return ["All figures are final"];

        foreach (var row in sample.Rows)
        {
            if (EmptyRows) yield return new object?[row.Length];
            yield return row;
        }

        if (Total)
            yield return ["Total", .. sample.Rows[0].Skip(1).Select(cell => cell is int or decimal ? cell : null)];
    }

    string Cell(object? value)
    {
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = Point, NumberGroupSeparator = Thousands };
        var text = Padding + value switch
        {
            int or decimal => ((IFormattable)value).ToString("#,0.####", numbers),
            LocalDate date => Time(date.ToDateTimeUnspecified(), Dates),
            LocalDateTime time => Time(time.ToDateTimeUnspecified(), $"{Dates} HH:mm:ss"),
            _ => value,
        };

        return QuotesAll || text.Contains(Separator) || text.Contains('"') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    string Time(DateTime time, string pattern) => Dates is "serial"
        ? time.ToOADate().ToString(CultureInfo.InvariantCulture).Replace(".", Point)
        : time.ToString(pattern, CultureInfo.InvariantCulture);
}
