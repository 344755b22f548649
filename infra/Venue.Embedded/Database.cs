using System.Collections.Concurrent;

namespace Venue.Embedded;

/// <summary>
/// One SQLite file in write-ahead mode. One thread writes: whatever arrives while it waits for the disk goes into its
/// next transaction, so many streams share one flush. Readers have their own connections, and wait for nobody.
/// </summary>
internal sealed class Database : IDisposable
{
    const int LargestGroup = 1000;

    readonly string file;
    readonly Connection writer;
    readonly Thread thread;
    readonly WriteQueue<PendingWrite> writes = new(LargestGroup);
    readonly ConcurrentBag<Connection> readers = [];

    public Database(string file, int format, string settings, string schema)
    {
        this.file = file;
        writer = new Connection(file);
        try
        {
            if (writer.Number("PRAGMA user_version") is { } found && found > format)
                throw JournalException.Newer($"{file} has format {found}");

            writer.Script($"{settings}; PRAGMA journal_mode = WAL");
            writer.Script($"BEGIN; {schema} PRAGMA user_version = {format}; COMMIT");
        }
        catch
        {
            writer.Dispose();
            throw;
        }

        thread = new Thread(WriteGroups) { IsBackground = true, Name = Path.GetFileName(file) };
        thread.Start();
    }

    /// <summary>Completes after the commit, with what the write returned. What it changed stays either way.</summary>
    public Task<bool> Write(Func<Connection, bool> write)
    {
        var pending = new PendingWrite(write);
        writes.Add(pending);

        return pending.Task;
    }

    public T Read<T>(Func<Connection, T> read)
    {
        var connection = readers.TryTake(out var idle) ? idle : new Connection(file);
        try
        {
            return read(connection);
        }
        finally
        {
            readers.Add(connection);
        }
    }

    public void Dispose()
    {
        writes.Close();
        thread.Join();

        foreach (var reader in readers) reader.Dispose();
        writer.Dispose();
    }

    void WriteGroups()
    {
        while (writes.Take() is [_, ..] group)
        {
            try
            {
                var results = Commit(group);
                for (var i = 0; i < group.Count; i++) group[i].SetResult(results[i]);
            }
            catch (Exception exception)
            {
                group.ForEach(pending => pending.SetException(exception));
            }
        }
    }

    List<bool> Commit(List<PendingWrite> group)
    {
        try
        {
            writer.Execute("BEGIN IMMEDIATE");
            var results = group.ConvertAll(pending => pending.Write(writer));
            writer.Execute("COMMIT");

            return results;
        }
        finally
        {
            if (writer.InTransaction) writer.Execute("ROLLBACK");
        }
    }

    sealed class PendingWrite(Func<Connection, bool> write)
        : TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public Func<Connection, bool> Write => write;
    }
}
