namespace Venue.Embedded;

/// <summary>Format 1 of <c>views.db</c>, which had a row for each document.</summary>
internal static class RowViews
{
    const string NextRows = """
        SELECT part, key, position, json, tag FROM views WHERE (part, key) > (?1, ?2) ORDER BY part, key LIMIT 1000
        """;

    /// <summary>Moves any such rows into leaves. If that is cut short, it starts again at the next opening.</summary>
    public static async Task Migrate(Database database, SqliteViews views)
    {
        if (database.Read(sql => sql.Number("SELECT 1 FROM sqlite_schema WHERE name = 'views'")) is null) return;

        for (var rows = After("", ""); rows is [.., var last]; rows = After(last.Partition, last.Key))
            await views.Write(rows, cursors: []);

        await views.Save();
        await database.Write(sql =>
        {
            sql.Script("DROP TABLE views");
            return true;
        });

        List<ViewDocument> After(string partition, string key) =>
            database.Read(sql => sql.Query(Document, NextRows, partition, key));
    }

    static ViewDocument Document(Connection.Row row) =>
        new(row.Text(0), row.Text(1), row.Number(2), row.Bytes(3), row.IsNull(4) ? null : row.Text(4));
}
