using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Venue.Api.Files;

/// <summary>The rows of a workbook's first sheet, with its numbers and dates written out in one plain way.</summary>
internal sealed class WorkbookRows : IRows
{
    /// <summary>A row costs time however narrow it is.</summary>
    const int LeastColumns = 10;

    readonly string file;
    readonly IExcelDataReader reader;
    string[] cells = [];

    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public WorkbookRows(Stream stream, string file)
    {
        this.file = file;
        reader = Guarded(() =>
        {
            CheckUnpackedSize(stream);
            return ExcelReaderFactory.CreateOpenXmlReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        });
    }

    public int Sheets => reader.ResultsCount;

    public int Line { get; private set; }

    public int Count => cells.Length;

    public ReadOnlySpan<char> this[int cell] => cells[cell];

    public bool Next() => Guarded(() =>
    {
        if (Line == 0 && (long)reader.RowCount * Math.Max(LeastColumns, reader.FieldCount) > Limits.WorkbookCells)
            throw TooLarge($"The sheet spans more than {Limits.WorkbookCells:N0} cells, empty ones included.");
        if (reader.FieldCount > Limits.Columns) throw FileException.TooManyCells(file, line: null);
        if (!reader.Read()) return false;

        Line++;
        cells = [.. Enumerable.Range(0, reader.FieldCount).Select(Cell)];
        return true;
    });

    public void Dispose() => reader.Dispose();

    string Cell(int index) => reader.GetValue(index) switch
    {
        DateTime time =>
            time.ToString(
                time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture),

        // A cell that shows 4.5% holds 0.045. Fifteen digits are all that a spreadsheet keeps.
        double number when reader.GetNumberFormatString(index)?.Contains('%') is true => Number(100 * number),
        double number => Number(number),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    static string Number(double number) => Math.Abs(number) < 1e28
        ? ((decimal)number).ToString(CultureInfo.InvariantCulture)
        : number.ToString(CultureInfo.InvariantCulture);

    void CheckUnpackedSize(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbook)
            throw TooLarge($"The workbook unpacks to more than {Limits.UnpackedWorkbook >> 20} MiB.");

        var held = zip.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase));
        if (held.Sum(entry => entry.Length) > Limits.WorkbookTexts)
            throw TooLarge($"The workbook's texts and styles unpack to more than {Limits.WorkbookTexts >> 20} MiB.");

        stream.Position = 0;
    }

    FileException TooLarge(string cause) => FileException.TooLarge(file, $"{cause} Split it, or save it as CSV.");

    /// <summary>The library has no one exception for a damaged workbook.</summary>
    T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not FileException)
        {
            throw new FileException(
                file, "The workbook is damaged, or is not an Excel workbook. Save it again as xlsx or CSV.");
        }
    }
}
