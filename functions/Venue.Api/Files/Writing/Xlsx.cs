using ClosedXML.Excel;

namespace Venue.Api.Files;

/// <summary>A workbook of one sheet. Numbers are numbers, and texts are stored as texts, never as formulas.</summary>
internal static class Xlsx
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    const int LongestName = 31;
    const int LongestCell = 32_767;
    const int WidestColumn = 48;

    public static byte[] Write(Sheet sheet, string name)
    {
        using var workbook = new XLWorkbook();
        var page = workbook.AddWorksheet(name[..Math.Min(name.Length, LongestName)]);
        var widths = new int[sheet.Columns.Count];

        foreach (var (row, cells) in sheet.Rows.Prepend([.. sheet.Columns]).Index())
        {
            foreach (var (column, cell) in cells.Index().Where(each => each.Item is not null))
            {
                page.Cell(row + 1, column + 1).Value = cell is decimal number ? number : Text((string)cell!);
                widths[column] = Math.Max(widths[column], cell!.ToString()!.Length);
            }
        }

        foreach (var (column, width) in widths.Index())
            page.Column(column + 1).Width = Math.Min(width + 2, WidestColumn);
        page.Row(1).Style.Font.Bold = true;
        page.SheetView.FreezeRows(1);

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    /// <summary>The library takes a leading apostrophe as a mark and drops it.</summary>
    static XLCellValue Text(string text) =>
        (text.StartsWith('\'') ? "'" : "") + text[..Math.Min(text.Length, LongestCell - 1)];
}
