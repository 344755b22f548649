namespace Venue.Testing;

/// <summary>Where the source is, and the outside files that may lie beside it.</summary>
static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string File(string path) => Path.Combine(Root, path);

    /// <summary>Other people's files are not part of the project. Where one is absent, the test is skipped.</summary>
    public static string OutsideData(string path)
    {
        var folder = Environment.GetEnvironmentVariable("VENUE_TEST_DATA") ?? File("../shared/data");
        var file = Path.GetFullPath(Path.Combine(folder, path));
        Assert.SkipUnless(Path.Exists(file), $"The outside file {path} is absent. VENUE_TEST_DATA names its folder.");

        return file;
    }

    static string FindRoot(string folder) =>
        Path.Exists(Path.Combine(folder, "Venue.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
