namespace Venue.Api.Files;

/// <summary>A file, or a cell of one, that cannot be used. The message says where and why.</summary>
internal sealed class FileException(string file, string cause, int? line = null, string? column = null)
    : Exception(
        $"{file}{(line is null ? "" : $", line {line}")}{(column is null ? "" : $", column '{column}'")}: {cause}")
{
    /// <summary>For a report that gives the line beside it.</summary>
    public string Cause => column is null ? cause : $"Column '{column}': {cause}";
}
