namespace Venue.Embedded;

internal sealed class SqliteDocuments(Database database) : IDocuments
{
    public const string Schema = "CREATE TABLE IF NOT EXISTS documents (name TEXT PRIMARY KEY, content BLOB NOT NULL);";

    public Task Put(string name, byte[] content) =>
        database.Write(sql => sql.Execute("INSERT OR REPLACE INTO documents VALUES (?1, ?2)", name, content) > 0);

    public Task<byte[]?> Get(string name) => Task.FromResult(database.Read(sql =>
        sql.Query(row => row.Bytes(0), "SELECT content FROM documents WHERE name = ?1", name)
            .FirstOrDefault()));
}
