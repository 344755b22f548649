namespace Venue.Api.Files;

internal sealed record UsedColumn(string Title, string Field);

/// <summary>What was made of a file's columns.</summary>
/// <param name="Fields">All that a column of such a file can be mapped to.</param>
/// <param name="UnusedSheets">A workbook's sheets after the first.</param>
internal sealed record FileColumns(
    IReadOnlyList<UsedColumn> Used,
    IReadOnlyList<string> Unused,
    IReadOnlyList<string> Fields,
    int UnusedSheets);

/// <summary>What a user says that a file's columns hold, and afterwards what they were taken for.</summary>
/// <param name="choices">Each column's field, by its title. None leaves the column out on purpose.</param>
internal sealed class ColumnMap(IReadOnlyDictionary<string, string?> choices)
{
    public static ColumnMap None => new(new Dictionary<string, string?>());

    public IReadOnlyDictionary<string, string?> Choices => choices;

    /// <summary>Of the table that was read with it.</summary>
    public Header? Header { get; set; }

    public FileColumns Report => Header?.Report() ?? new([], [], [], 0);

    /// <summary>A line for the command line, if anything was not used.</summary>
    public string? Unused(string file) =>
        Report.Unused.Concat(Report.UnusedSheets > 0 ? ["the sheets after the first"] : []).ToList() is [_, ..] unused
            ? $"{file}: not used: {string.Join(", ", unused)}."
            : null;
}
