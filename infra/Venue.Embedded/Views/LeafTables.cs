namespace Venue.Embedded;

/// <summary>The tables of <c>views.db</c>: the leaves, the tags' stems in each, and the streams' cursors.</summary>
/// <remarks>
/// A large save is many small commits, since the journal's flushes wait behind each one's on the disk. It is still all
/// or nothing: until its last commit, <c>replaced</c> keeps every leaf that it has written over.
/// </remarks>
internal sealed class LeafTables(Database database)
{
    public const string Schema = """
        CREATE TABLE IF NOT EXISTS leaves (
            part TEXT NOT NULL, first BLOB NOT NULL, until BLOB, size INTEGER NOT NULL, body BLOB NOT NULL,
            UNIQUE (part, first));
        CREATE TABLE IF NOT EXISTS tags (
            part TEXT NOT NULL, tag TEXT NOT NULL, first BLOB NOT NULL, PRIMARY KEY (part, tag, first)) WITHOUT ROWID;
        CREATE TABLE IF NOT EXISTS replaced (
            part TEXT NOT NULL, first BLOB NOT NULL, until BLOB, size INTEGER NOT NULL, body BLOB NOT NULL,
            step INTEGER PRIMARY KEY);
        CREATE TABLE IF NOT EXISTS cursors (stream TEXT PRIMARY KEY, position INTEGER NOT NULL) WITHOUT ROWID;
        """;

    const string Select = "SELECT part, first, until, size, body FROM leaves WHERE part = ?1 ";
    const string Untagged = "SELECT first FROM leaves WHERE part = ?1 AND ?3 IS NULL ";
    const string Tagged = "SELECT first FROM tags WHERE part = ?1 AND tag = ?3 ";
    const string Above = "AND first > ?2 ORDER BY first LIMIT 1";
    const string Below = "AND first < ?2 ORDER BY first DESC LIMIT 1";
    const string Keep = "INSERT INTO replaced VALUES (?1, ?2, ?3, ?4, ?5, NULL)";
    const string InRange = "WHERE part = ?1 AND first >= ?2 AND first < coalesce(?3, x'FF')";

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
        var stem = tag is null ? null : TagStem.Of(tag);

        return database.Read(sql => sql.Query(row => row.Bytes(0), statement, partition, first, stem).FirstOrDefault());
    }

    public List<string> Partitions() =>
        database.Read(sql => sql.Query(row => row.Text(0), "SELECT DISTINCT part FROM leaves"));

    public long Cursor(StreamId stream) =>
        database.Read(sql => sql.Number("SELECT position FROM cursors WHERE stream = ?1", stream.Name) ?? 0);

    public Task DropPartition(string partition) => database.Write(sql =>
        sql.Execute("DELETE FROM leaves WHERE part = ?1", partition)
        + sql.Execute("DELETE FROM tags WHERE part = ?1", partition) > 0);

    public Task DropCursors(Predicate<string> isDropped) => database.Write(sql =>
    {
        foreach (var stream in sql.Query(row => row.Text(0), "SELECT stream FROM cursors").FindAll(isDropped))
            sql.Execute("DELETE FROM cursors WHERE stream = ?1", stream);

        return true;
    });

    /// <summary>Any part of a save but its last. No leaf may come before one that it was split from.</summary>
    public Task SavePart(IReadOnlyList<TaggedLeaf> leaves) => database.Write(sql =>
    {
        foreach (var leaf in leaves)
        {
            // A new leaf lies in the range of one that has been kept already, unless its whole partition is new.
            var old = Store(sql, leaf) ?? (leaf.Leaf is { First: [] } it ? new(it.Partition, [], null, 0, []) : null);
            if (old is var (partition, first, until, size, body))
                sql.Execute(Keep, partition, first, until, size, body);
        }

        return true;
    });

    public Task FinishSave(IReadOnlyList<TaggedLeaf> leaves, IReadOnlyList<StreamPosition> cursors) =>
        database.Write(sql =>
        {
            foreach (var leaf in leaves) Store(sql, leaf);
            foreach (var (stream, position) in cursors) sql.Execute(MoveCursor, stream.Name, position);
            sql.Execute("DELETE FROM replaced WHERE true");

            return true;
        });

    /// <summary>Takes the tables back to the last save that was finished.</summary>
    public Task UndoUnfinishedSave() => database.Write(sql =>
    {
        foreach (var old in sql.Query(Packed, "SELECT * FROM replaced ORDER BY step DESC"))
        {
            sql.Execute("DELETE FROM leaves " + InRange, old.Partition, old.First, old.Until);
            sql.Execute("DELETE FROM tags " + InRange, old.Partition, old.First, old.Until);
            if (old is not { First: [], Until: null, Size: 0 }) Store(sql, new(old, TagsOf(old)));
        }

        return sql.Execute("DELETE FROM replaced WHERE true") > 0;
    });

    /// <summary>Returns the leaf that was there.</summary>
    static PackedLeaf? Store(Connection sql, TaggedLeaf leaf)
    {
        var ((partition, first, until, size, body), tags) = leaf;
        var old = sql.Query(Packed, Select + "AND first = ?2", partition, first).FirstOrDefault();
        var had = old is null ? [] : TagsOf(old);

        sql.Execute(Upsert, partition, first, until, size, body);
        foreach (var tag in tags)
        {
            if (!had.Remove(tag)) sql.Execute("INSERT OR IGNORE INTO tags VALUES (?1, ?2, ?3)", partition, tag, first);
        }

        foreach (var tag in had)
            sql.Execute("DELETE FROM tags WHERE part = ?1 AND tag = ?2 AND first = ?3", partition, tag, first);

        return old;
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
