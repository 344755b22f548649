namespace Venue.Api;

/// <summary>What the API takes and gives at most. The manual states each of these.</summary>
internal static class Limits
{
    public const long Body = 256 * 1024;
    public const long Upload = 32 * 1024 * 1024;
    public const long UnpackedWorkbook = 256 * 1024 * 1024;
    public const int ImportRows = 50_000;
    public const int JsonDepth = 16;
    public const int UsualPage = 100;
    public const int LargestPage = 1000;
    public const int ExportRows = 100_000;
    public const int IdempotencyKey = 255;
    public const long CachedBytes = 128 * 1024 * 1024;
}
