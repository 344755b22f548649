namespace Venue.Api;

/// <summary>What the API takes and gives at most. The manual states each of these.</summary>
internal static class Limits
{
    public const long Body = 256 * 1024;
    public const long Upload = 32 * 1024 * 1024;
    public const long UnpackedWorkbook = 256 * 1024 * 1024;

    /// <summary>A workbook's shared texts and styles, which are held in memory whole.</summary>
    public const long WorkbookTexts = 32 * 1024 * 1024;

    /// <summary>A sheet's rows times its columns, empty ones included.</summary>
    public const long WorkbookCells = 50_000_000;

    /// <summary>Uploads and long exports at one time. One member may have half of them.</summary>
    public const int LargeFiles = 4;

    public const int LargeFilesWaiting = 16;
    public const int Columns = 1000;
    public const int RowLength = 100_000;
    public const int ImportRows = 50_000;
    public const int JsonDepth = 16;
    public const int UsualPage = 100;
    public const int LargestPage = 1000;
    public const int ExportRows = 100_000;
    public const int IdempotencyKey = 255;
    public const long CachedBytes = 128 * 1024 * 1024;
}
