namespace Venue.Embedded;

/// <summary>The tables of <c>views.db</c>: the leaves, the tags' stems in each, and the streams' cursors.</summary>
internal sealed class LeafTables(Database database)
{
    public const string Schema = """
        CREATE TABLE IF NOT EXISTS leaves (
            part TEXT NOT NULL, first BLOB NOT NULL, until BLOB, size INTEGER NOT NULL, body BLOB NOT NULL,
            UNIQUE (part, first));
        CREATE TABLE IF NOT EXISTS tags (
            part TEXT NOT NULL, tag TEXT NOT NULL, first BLOB NOT NULL, PRIMARY KEY (part, tag, first)) WITHOUT ROWID;
        CREATE TABLE IF NOT EXISTS cursors (stream TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID;
        """;

    const string Select = "SELECT part, first, until, size, body FROM leaves WHERE part = ?1 ";
    const string Untagged = "SELECT first FROM leaves WHERE part = ?1 AND ?3 IS NULL ";
    const string Tagged = "SELECT first FROM tags WHERE part = ?1 AND tag = ?3 ";
    const string Above = "AND first > ?2 ORDER BY first LIMIT 1";
    const string Below = "AND first < ?2 ORDER BY first DESC LIMIT 1";

    const string Upsert = """
        INSERT INTO leaves VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT (part, first)
        DO UPDATE SET until = excluded.until, size = excluded.size, body = excluded.body
        """;

    const string MoveCursor = """
        INSERT INTO cursors VALUES (?1, ?2) ON CONFLICT (stream)
        DO UPDATE SET position = max(position, excluded.position)
        """;

    /// <summary>None if the partition has nothing stored.</summary>
    public PackedLeaf? Covering(string partition, byte[] key) => database.Read(sql =>
        sql.Query(Packed, Select + "AND first <= ?2 ORDER BY first DESC LIMIT 1", partition, key).FirstOrDefault());

    /// <summary>The start of the nearest leaf past another's, among those that may have a tag.</summary>
    public byte[]? Past(string partition, byte[] first, string? tag, bool descending)
    {
        var statement = tag is null
            ? descending ? Untagged + Below : Untagged + Above
            : descending ? Tagged + Below : Tagged + Above;
        var stem = tag is null ? null : TagStem.Of(tag).ToString();

        return database.Read(sql => sql.Query(row => row.Bytes(0), statement, partition, first, stem).FirstOrDefault());
    }

    public List<string> Partitions() =>
        database.Read(sql => sql.Query(row => row.Text(0), "SELECT DISTINCT part FROM leaves"));

    public long Cursor(StreamId stream) =>
        database.Read(sql => sql.Number("SELECT position FROM cursors WHERE stream = ?1", stream.Name) ?? 0);

    /// <summary>In one commit.</summary>
    public Task Save(IReadOnlyList<TaggedLeaf> leaves, IReadOnlyList<StreamPosition> cursors) => database.Write(sql =>
    {
        foreach (var leaf in leaves) Save(sql, leaf);
        foreach (var (stream, position) in cursors) sql.Execute(MoveCursor, stream.Name, position);

        return true;
    });

    static void Save(Connection sql, TaggedLeaf leaf)
    {
        var ((partition, first, until, size, body), tags) = leaf;
        var had = sql.Query(Packed, Select + "AND first = ?2", partition, first) is [var old] ? TagsOf(old) : [];

        sql.Execute(Upsert, partition, first, until, size, body);
        foreach (var tag in tags)
        {
            if (!had.Remove(tag)) sql.Execute("INSERT OR IGNORE INTO tags VALUES (?1, ?2, ?3)", partition, tag, first);
        }

        foreach (var tag in had)
            sql.Execute("DELETE FROM tags WHERE part = ?1 AND tag = ?2 AND first = ?3", partition, tag, first);
    }

    static HashSet<string> TagsOf(PackedLeaf packed)
    {
        using var leaf = Leaf.Unpack(packed);

        return leaf.Stems();
    }

    static PackedLeaf Packed(Connection.Row row) =>
        new(row.Text(0), row.Bytes(1), row.IsNull(2) ? null : row.Bytes(2), (int)row.Number(3), row.Bytes(4));
}

internal sealed record TaggedLeaf(PackedLeaf Leaf, HashSet<string> Stems);
