using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Venue.Api.Files;

/// <summary>A workbook of one sheet. Numbers are numbers, and texts are stored as texts, never as formulas.</summary>
internal static class Xlsx
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    const int LongestName = 31;
    const int LongestCell = 32_767;
    const int WidestColumn = 48;
    const int RowsThatSetWidths = 200;

    /// <summary>It writes to memory, so it never waits.</summary>
    public static byte[] Write(Sheet sheet, string name)
    {
        using var bytes = new MemoryStream();
        Write(sheet, name[..Math.Min(name.Length, LongestName)], bytes).GetAwaiter().GetResult();

        return bytes.ToArray();
    }

    static async Task Write(Sheet sheet, string name, MemoryStream bytes)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(bytes);
        await workbook.StartWorksheetAsync(name, Layout(sheet));
        await workbook.AddHeaderRowAsync(
            sheet.Columns.ToArray(), workbook.AddStyle(new Style { Font = { Bold = true } }));

        foreach (var row in sheet.Rows) await workbook.AddRowAsync(Array.ConvertAll(row, Cell));
        await workbook.FinishAsync();
    }

    static WorksheetOptions Layout(Sheet sheet)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        var first = sheet.Rows.Take(RowsThatSetWidths).Prepend([.. sheet.Columns]).ToList();

        for (var column = 0; column < sheet.Columns.Count; column++)
            layout.Column(column + 1).Width = Math.Min(first.Max(row => $"{row[column]}".Length) + 2, WidestColumn);

        return layout;
    }

    static DataCell Cell(object? cell) => cell switch
    {
        decimal number => new DataCell(number),
        string text => new DataCell(text[..Math.Min(text.Length, LongestCell)]),
        _ => default,
    };
}
