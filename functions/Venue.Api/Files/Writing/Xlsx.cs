using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Venue.Api.Files;

/// <summary>A workbook of one sheet. Numbers and dates are such, and a text is never a formula.</summary>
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

        var date = workbook.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
        var time = workbook.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm:ss.000") });
        StyledCell Styled(object? cell) =>
            cell is TimeCell it ? new(it.Value, it.HasTime ? time : date) : Cell(cell);

        foreach (var row in sheet.Rows) await workbook.AddRowAsync(Array.ConvertAll(row, Styled));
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

    static StyledCell Cell(object? cell) => cell switch
    {
        decimal number => new StyledCell(number, null),
        string text => new StyledCell(text[..Math.Min(text.Length, LongestCell)], null),
        _ => default,
    };
}
