namespace Venue.Embedded;

/// <summary>
/// What has changed since the last save began, in bytes. To change one document is to write its whole leaf again. So
/// when changes are scattered over old leaves, as the fills of a large auction are, a save waits for more of them.
/// </summary>
/// <param name="Put">The documents.</param>
/// <param name="Rewritten">What their leaves held before.</param>
internal readonly record struct Unsaved(long Put, long Rewritten)
{
    const int WorthSaving = 8 << 20;
    const int Most = 256 << 20;

    public bool IsScattered => Rewritten > WorthSaving;

    /// <summary>Past one, it is time to save.</summary>
    public double Fullness =>
        Math.Max((double)Put / Math.Max(WorthSaving, 2 * Rewritten), (double)(Put + Rewritten) / Most);
}
