using Microsoft.Data.Sqlite;
using Venue.Embedded;

namespace Venue.Runtime.Tests;

public sealed class EmbeddedPortTests : PortContract, IDisposable
{
    readonly TempFolder temp = new();
    readonly DataFolder folder;

    public EmbeddedPortTests() => folder = DataFolder.Open(temp.Path);

    internal override Backend Backend => folder.Backend;

    [Fact]
    public void A_folder_in_use_is_refused()
    {
        var refusal = Assert.Throws<DataFolderException>(() => DataFolder.Open(temp.Path));

        Assert.Contains("in use by another venue process", refusal.Message);
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        Directory.CreateDirectory(temp["newer"]);
        using (var connection = new SqliteConnection($"Data Source={temp["newer/journal.db"]};Pooling=false"))
        {
            connection.Open();
            using var command = new SqliteCommand("PRAGMA user_version = 99", connection);
            command.ExecuteNonQuery();
        }

        Assert.Contains("has format 99", Assert.Throws<JournalException>(() => DataFolder.Open(temp["newer"])).Message);
    }

    public void Dispose()
    {
        folder.Dispose();
        temp.Dispose();
    }
}
