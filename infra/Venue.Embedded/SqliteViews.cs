namespace Venue.Embedded;

internal sealed class SqliteViews(Database database) : IViewStore
{
    public const string Schema = """
        CREATE TABLE IF NOT EXISTS views (
            part TEXT NOT NULL, key TEXT NOT NULL, position INTEGER NOT NULL, tag TEXT, json BLOB NOT NULL,
            UNIQUE (part, key));
        CREATE INDEX IF NOT EXISTS views_by_tag ON views (part, tag, key) WHERE tag IS NOT NULL;
        CREATE TABLE IF NOT EXISTS cursors (stream TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID;
        """;

    const string Select = "SELECT part, key, position, json, tag FROM views WHERE part = ?1 ";
    const string Range = Select + "AND key > ?2 AND key < ?3 ";
    const string AboveEveryKey = "\U0010FFFF";

    const string Upsert = """
        INSERT INTO views VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT (part, key)
        DO UPDATE SET position = excluded.position, tag = excluded.tag, json = excluded.json
        WHERE excluded.position > position
        """;

    const string MoveCursor = """
        INSERT INTO cursors VALUES (?1, ?2) ON CONFLICT (stream)
        DO UPDATE SET position = max(position, excluded.position)
        """;

    public Task Write(
        IReadOnlyList<ViewDocument> documents, IReadOnlyList<StreamPosition> cursors) => database.Write(sql =>
    {
        foreach (var (partition, key, position, json, tag) in documents)
            sql.Execute(Upsert, partition, key, position, tag, json);
        foreach (var (stream, position) in cursors) sql.Execute(MoveCursor, stream.Name, position);

        return true;
    });

    public ValueTask<ViewDocument?> Get(string partition, string key) =>
        new(database.Read(sql => sql.Query(Document, Select + "AND key = ?2", partition, key).FirstOrDefault()));

    public ValueTask<IReadOnlyList<ViewDocument>> Page(string partition, ViewQuery query)
    {
        var statement = (query.Tag is not null, query.Descending) switch
        {
            (false, false) => Range + "AND ?5 IS NULL ORDER BY key LIMIT ?4",
            (false, true) => Range + "AND ?5 IS NULL ORDER BY key DESC LIMIT ?4",
            (true, false) => Range + "AND tag = ?5 ORDER BY key LIMIT ?4",
            (true, true) => Range + "AND tag = ?5 ORDER BY key DESC LIMIT ?4",
        };

        return new(database.Read(sql =>
            sql.Query(
                Document,
                statement,
                partition,
                query.After ?? "",
                query.Before ?? AboveEveryKey,
                query.Limit,
                query.Tag)));
    }

    public ValueTask<long> Cursor(StreamId stream) =>
        new(database.Read(sql => sql.Number("SELECT position FROM cursors WHERE stream = ?1", stream.Name) ?? 0));

    static ViewDocument Document(Connection.Row row) =>
        new(row.Text(0), row.Text(1), row.Number(2), row.Bytes(3), row.IsNull(4) ? null : row.Text(4));
}
