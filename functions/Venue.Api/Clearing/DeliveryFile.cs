using System.Text.RegularExpressions;
using Venue.Api.Files;

namespace Venue.Api.Clearing;

/// <summary>A settlement agent's list of what has been delivered. An export of the open items is one too.</summary>
internal static partial class DeliveryFile
{
    /// <param name="column">What the ids are of, and the name of their column if that is not "id".</param>
    public static List<(string Id, long? Quantity)> Read(
        Stream file, string column, int mostRows, ColumnMap? map = null)
    {
        using var table = new Table(file, "The file", map, column, "id");
        var (id, quantity) = (table.Require(column, "id"), table.Find("quantity"));
        var (rows, numbers) = (new List<(string, long?)>(), new Numbers(table, quantity));

        // In Venue's own export the status is Venue's, and so is never "settled".
        var isExport = table.Header.Unread.Any(it => it.Title is "reportedFailing");
        var status = isExport ? new("status", -1) : table.Find("status", "settlement status", "delivery status", "state", "settled");
        Column[] mayBePart =
            [.. table.Header.Unread.Where(it => Titles.Mentions(it.Title, "qty", "quantit", "units", "shares", "nominal"))];

        while (table.Next())
        {
            if (rows.Count == mostRows) throw Problems.TooLarge($"A file has at most {mostRows:N0} rows.");

            table.CheckRow();
            if (status.IsPresent && !Settled().IsMatch(table[status]))
                throw table.Error(status, "does not say that it has settled. Take out this row, or leave out the column.");

            // Even a zero counts: it may say that nothing has settled.
            if (Array.Find(mayBePart, it => !table[it].IsEmpty) is { } doubtful)
                throw table.Error(doubtful, "may be how much has settled. Rename or map this column, or leave it out.");

            rows.Add((
                table.Text(id) ?? throw table.Unexpected(id, $"the id of a {column}"),
                numbers.ReadInteger(quantity) is { } units ? Math.Abs(units) : null));
        }

        return rows;
    }

    [GeneratedRegex("^((fully )?(settled|delivered)|sett|confirmed|completed?|done|ok|y|yes|true)$", RegexOptions.IgnoreCase)]
    private static partial Regex Settled();
}
