using Venue.Api.Files;

namespace Venue.Api.Clearing;

/// <summary>A settlement agent's list of what has been delivered. An export of the open items is one too.</summary>
internal static class DeliveryFile
{
    /// <param name="column">What the ids are of, and the name of their column if that is not "id".</param>
    public static List<(string Id, long? Quantity)> Read(
        Stream file, string column, int mostRows, ColumnMap? map = null)
    {
        using var table = new Table(file, "The file", map, column, "id");
        var (id, quantity) = (table.Require(column, "id"), table.Find("quantity"));
        var (rows, numbers) = (new List<(string, long?)>(), new Numbers(table, quantity));

        Column[] mayBePart = quantity.IsPresent
            ? []
            : [.. table.Header.Unread.Where(
                it => Titles.Mentions(it.Title, "qty", "quantit", "units", "shares", "nominal"))];

        while (table.Next())
        {
            if (rows.Count == mostRows) throw Problems.TooLarge($"A file has at most {mostRows:N0} rows.");

            table.CheckRow();
            table.CheckUnread(mayBePart, "how much has settled");
            rows.Add((
                table.Text(id) ?? throw table.Unexpected(id, $"the id of a {column}"),
                numbers.ReadInteger(quantity) is { } units ? Math.Abs(units) : null));
        }

        return rows;
    }
}
