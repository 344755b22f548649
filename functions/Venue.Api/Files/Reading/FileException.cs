namespace Venue.Api.Files;

/// <summary>A file, or a cell of one, that cannot be used. The message says where and why.</summary>
internal sealed class FileException(string file, string cause, int? line = null, string? column = null)
    : Exception(
        $"{file}{(line is null ? "" : $", line {line}")}{(column is null ? "" : $", column '{column}'")}: {cause}")
{
    /// <summary>For a report that gives the line beside it.</summary>
    public string Cause => column is null ? cause : $"Column '{column}': {cause}";

    /// <summary>It may be sound, but it is past a limit.</summary>
    public bool IsTooLarge { get; init; }

    public static FileException TooLarge(string file, string cause, int? line = null) =>
        new(file, cause, line) { IsTooLarge = true };

    public static FileException TooManyCells(string file, int? line) =>
        TooLarge(file, $"A row may have {Limits.Columns:N0} cells. Remove the columns that are not needed.", line);
}
