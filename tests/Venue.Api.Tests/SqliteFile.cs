using Microsoft.Data.Sqlite;

namespace Venue.Api.Tests;

static class SqliteFile
{
    /// <summary>Changes a venue's file behind its back.</summary>
    public static void Change(string folder, string file, string statements)
    {
        using var database = new SqliteConnection($"Data Source={Path.Combine(folder, file)};Pooling=false");
        database.Open();
        using var command = new SqliteCommand(statements, database);
        command.ExecuteNonQuery();
    }
}
