using Microsoft.Data.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Venue.Embedded;

/// <summary>
/// A connection that keeps its statements prepared. Parameters are <c>?1</c>, <c>?2</c> and so on. It binds them by
/// number through SQLite's own calls, which takes half the time of an ADO.NET command.
/// </summary>
internal sealed class Connection : IDisposable
{
    const int BusyMilliseconds = 30_000;

    readonly sqlite3 handle;

    /// <summary>Statements are constants, so they are told apart by reference, and their text is not hashed.</summary>
    readonly Dictionary<string, sqlite3_stmt> statements = new(ReferenceEqualityComparer.Instance);

    static Connection() => Batteries_V2.Init();

    /// <summary>One thread uses it at a time, so SQLite need not lock at each call.</summary>
    public Connection(string file)
    {
        const int Flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;

        Check(sqlite3_open_v2(file, out handle, Flags, null));
        Check(sqlite3_busy_timeout(handle, BusyMilliseconds));
    }

    public bool InTransaction => sqlite3_get_autocommit(handle) == 0;

    /// <summary>Any number of statements, which are not kept.</summary>
    public void Script(string sql) => Check(sqlite3_exec(handle, sql));

    /// <summary>Returns the number of rows changed.</summary>
    public int Execute(string sql, params ReadOnlySpan<SqlValue> values)
    {
        var statement = Bind(sql, values);
        try
        {
            Step(statement);
            return sqlite3_changes(handle);
        }
        finally
        {
            Release(statement);
        }
    }

    public long? Number(string sql, params ReadOnlySpan<SqlValue> values) =>
        Query(row => row.IsNull(0) ? (long?)null : row.Number(0), sql, values).FirstOrDefault();

    public List<T> Query<T>(Func<Row, T> read, string sql, params ReadOnlySpan<SqlValue> values)
    {
        var (statement, rows) = (Bind(sql, values), new List<T>());
        try
        {
            while (Step(statement)) rows.Add(read(new Row(statement)));
            return rows;
        }
        finally
        {
            Release(statement);
        }
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values) statement.Dispose();
        handle.Dispose();
    }

    /// <summary>Its result repeats that of the last step, which has been checked.</summary>
    static void Release(sqlite3_stmt statement) => _ = sqlite3_reset(statement);

    sqlite3_stmt Bind(string sql, ReadOnlySpan<SqlValue> values)
    {
        if (!statements.TryGetValue(sql, out var statement))
        {
            Check(sqlite3_prepare_v2(handle, sql, out statement));
            statements[sql] = statement;
        }

        for (var i = 0; i < values.Length; i++) Check(values[i].BindTo(statement, i + 1));
        return statement;
    }

    bool Step(sqlite3_stmt statement)
    {
        var result = sqlite3_step(statement);
        Check(result);

        return result == SQLITE_ROW;
    }

    void Check(int result) => SqliteException.ThrowExceptionForRC(result, handle);

    internal readonly struct Row(sqlite3_stmt statement)
    {
        public bool IsNull(int column) => sqlite3_column_type(statement, column) == SQLITE_NULL;

        public long Number(int column) => sqlite3_column_int64(statement, column);

        public string Text(int column) => sqlite3_column_text(statement, column).utf8_to_string();

        public byte[] Bytes(int column) => sqlite3_column_blob(statement, column).ToArray();
    }
}
