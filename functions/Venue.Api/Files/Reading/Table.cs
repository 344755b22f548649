using System.Text.RegularExpressions;

namespace Venue.Api.Files;

/// <summary>Where a named column is in a file. It may be absent, and then every cell of it is empty.</summary>
internal sealed record Column(string Title, int Index)
{
    public bool IsPresent => Index >= 0;
}

/// <summary>
/// The one reader of users' CSV and xlsx files. It finds the header among title lines, passes over empty rows, and
/// looks at the first rows to learn how the file spells numbers and dates.
/// </summary>
internal sealed partial class Table : IDisposable
{
    const int SampleRows = 1000;

    readonly IRows rows;
    readonly List<(int Line, string[] Cells)> sample = [];
    readonly string[] header;
    readonly int headerLine;
    int sampled = -1;
    string[]? cells;

    /// <param name="stream">It must be able to seek.</param>
    /// <param name="telltales">Names of which the header has at least one.</param>
    public Table(Stream stream, string file, params string[] telltales)
    {
        var names = telltales.Select(Plain).ToHashSet();
        bool IsTelltale(string cell) => names.Contains(Plain(cell));

        File = file;
        rows = IsWorkbook(stream) ? new WorkbookRows(stream, file) : new TextRows(stream, file, IsTelltale);
        while (sample.Count < SampleRows && rows.Next())
        {
            if (Enumerable.Range(0, rows.Count).All(cell => rows[cell].IsWhiteSpace())) continue;

            sample.Add((rows.Line, [.. Enumerable.Range(0, rows.Count).Select(cell => rows[cell].Trim().ToString())]));
        }

        var at = sample.FindIndex(row => row.Cells.Any(IsTelltale));
        if (at < 0)
            throw new FileException(
                file, $"No header was found. It must name a column such as '{telltales[0]}'.", line: 1);

        (headerLine, header) = sample[at];
        sample.RemoveRange(0, at + 1 + sample.Skip(at + 1).TakeWhile(row => IsTitle(row.Cells)).Count());
    }

    public string File { get; }

    public IEnumerable<Column> Columns => header.Select((title, index) => new Column(title, index));

    public int Line { get; private set; }

    /// <summary>Whether the format itself says that a point is the decimal mark.</summary>
    public bool FavoursDecimalPoint => rows is not TextRows { Separator: not ',' };

    /// <summary>The present row's cell, trimmed.</summary>
    public ReadOnlySpan<char> this[Column column] => Cell(column.Index);

    int Count => cells?.Length ?? rows.Count;

    /// <summary>The first of these names that the header has, whatever its case, spaces and marks.</summary>
    public Column Find(params string[] names)
    {
        foreach (var name in names.Select(Plain))
        {
            int[] found = [.. Enumerable.Range(0, header.Length).Where(index => Plain(header[index]) == name)];
            if (found.Length > 1)
                throw new FileException(File, "Two columns have this name. Remove one.", headerLine, header[found[0]]);
            if (found is [var index]) return new Column(header[index], index);
        }

        return new Column(names[0], -1);
    }

    public Column Require(params string[] names) => Find(names) is { IsPresent: true } column
        ? column
        : throw new FileException(File, "The header has no such column, and the file needs it.", headerLine, names[0]);

    /// <summary>A column's cells in the first rows.</summary>
    public IEnumerable<string> Sample(Column column) =>
        sample.Select(row => row.Cells.ElementAtOrDefault(column.Index)).OfType<string>();

    /// <summary>Moves to the next row of data.</summary>
    public bool Next()
    {
        while (NextWithText())
        {
            if (!IsTotal()) return true;
        }

        return false;
    }

    /// <summary>
    /// More cells than titles usually means a separator inside a value, which shifts all that follows it.
    /// </summary>
    public void CheckRow()
    {
        if (HasTextFrom(header.Length))
            throw new FileException(
                File,
                $"The row has {Count} cells and the header {header.Length}. Quote any cell that holds the separator.",
                Line);
    }

    public string? Text(Column column) => this[column] is { IsEmpty: false } text ? text.ToString() : null;

    public T? Word<T>(Column column) where T : struct, Enum => this[column].IsEmpty ? null
        : Words.TryParse<T>(this[column], out var word) ? word
        : throw Unexpected(column, $"one of: {Words.Choices<T>()}");

    public T? Value<T>(Column column) where T : struct, ITextValue<T> => this[column].IsEmpty ? null
        : T.TryParse(Text(column), out var value) ? value
        : throw Unexpected(column, T.Expected);

    public FileException Unexpected(Column column, string expected) => Error(column, $"must be {expected}.");

    /// <summary>An error that starts by quoting the cell.</summary>
    public FileException Error(Column column, string rest)
    {
        var cell = this[column];

        return new(File, $"'{cell[..Math.Min(cell.Length, 60)]}' {rest}", Line, column.Title);
    }

    public void Dispose() => rows.Dispose();

    /// <summary>"Dynamic range (%)" and "dynamic_range" are one name.</summary>
    static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    [GeneratedRegex("^((grand |sub-?)?totals?) ?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    static bool IsSymbol(string title) => Plain(title) is "SYMBOL" or "TICKER" or "MNEMONIC";

    static bool IsWorkbook(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;

        return start.SequenceEqual("PK\x03\x04"u8);
    }

    /// <summary>A line of words alone under a header of several columns.</summary>
    bool IsTitle(string[] row) =>
        header.Length > 1 && row[0].Contains(' ') && row.Skip(1).All(cell => cell.Length == 0);

    bool NextWithText()
    {
        if (sampled + 1 < sample.Count)
        {
            (Line, cells) = sample[++sampled];
            return true;
        }

        for (cells = null; rows.Next();)
        {
            Line = rows.Line;
            if (HasTextFrom(0)) return true;
        }

        return false;
    }

    /// <summary>
    /// A line of sums: the word "Total" first, and then only figures. A row that has other words is data, since a
    /// company or a holder may have that name.
    /// </summary>
    bool IsTotal()
    {
        var first = 0;
        while (Cell(first).IsEmpty) first++;
        if (Cell(first) is not [>= 'A', _, _, _, _, ..] || !TotalWord().IsMatch(Cell(first))) return false;

        // Under a column of symbols, it may be one.
        if (Cell(first) is "TOTAL" && header.ElementAtOrDefault(first) is { } title && IsSymbol(title)) return false;

        var others = Enumerable.Range(first + 1, Count - first - 1).Select(index => Cell(index).ToString());
        return !others.Any(cell => cell.Any(char.IsLetter));
    }

    ReadOnlySpan<char> Cell(int index) =>
        index < 0 || index >= Count ? [] : cells is null ? rows[index].Trim() : cells[index];

    bool HasTextFrom(int index)
    {
        while (index < Count && Cell(index).IsEmpty) index++;

        return index < Count;
    }
}
