using Microsoft.Data.Sqlite;

namespace Venue.Embedded;

/// <summary>Copies data folders. It takes no lock, so a venue may be trading in the source.</summary>
internal static class FolderCopies
{
    /// <summary>
    /// Each file is copied as of one commit. The views go first, so that they are never ahead of the journal.
    /// </summary>
    public static void Copy(string from, string to, bool withViews)
    {
        RequireVenue(from);
        if (Directory.Exists(to) && Directory.EnumerateFileSystemEntries(to).Any())
            throw new DataFolderException($"{to} is not empty. Choose a new folder.");

        Directory.CreateDirectory(to);
        if (withViews && File.Exists(Path.Combine(from, DataFolder.ViewsFile)))
            CopyFile(from, to, DataFolder.ViewsFile);
        CopyFile(from, to, DataFolder.JournalFile);
    }

    public static void RequireVenue(string folder)
    {
        if (!File.Exists(Path.Combine(folder, DataFolder.JournalFile)))
            throw new DataFolderException($"{folder} holds no venue: it has no {DataFolder.JournalFile}.");
    }

    /// <summary>
    /// It gets its name only once it is whole and on the disk, so half a copy never passes for a backup.
    /// </summary>
    static void CopyFile(string from, string to, string name)
    {
        var (source, partial) = (Path.Combine(from, name), Path.Combine(to, $"{name}.partial"));
        try
        {
            using (var sql = new Connection(source)) sql.Execute("VACUUM INTO ?1", partial);
            using (var file = File.OpenWrite(partial)) file.Flush(flushToDisk: true);

            File.Move(partial, Path.Combine(to, name));
        }
        catch (SqliteException exception)
        {
            File.Delete(partial);
            throw new DataFolderException($"{source} cannot be copied: {exception.Message}");
        }
    }
}
