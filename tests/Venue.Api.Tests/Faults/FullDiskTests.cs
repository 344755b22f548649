namespace Venue.Api.Tests.Faults;

public sealed class FullDiskTests
{
    /// <summary>A small disk at the folder <c>$0</c>, which only that process has.</summary>
    const string Mount = "mount -t tmpfs -o size=48m tmpfs \"$0\"";

    [Fact]
    public async Task A_full_disk_is_a_clear_refusal_and_service_resumes_when_there_is_room()
    {
        using var temp = new TempFolder();
        Assert.SkipUnless(await CanMount(temp.Path), "It needs Linux's unshare, with user namespaces allowed.");

        string[] onSmallDisk = ["-Urm", "sh", "-c", $"{Mount} && exec dotnet \"$@\"", temp.Path];
        var child = new Child("unshare", [.. onSmallDisk, .. DemoProcess.Arguments(temp.Path)]);
        using var venue = await DemoProcess.Watch(child, $"/proc/{child.Id}/root{temp.Path}");
        var (answered, refused) = (new Dictionary<int, string>(), new List<int>());

        Fill($"{venue.Folder}/ballast");
        for (var number = 1; refused.Count < 10; number++)
        {
            var answer = await venue.Order(number);
            if (answer.Status is 201) answered[number] = answer.Text("id");
            else refused.Add(number);

            if (answer.Status is not 201)
                Assert.Contains("full", answer.Refused(503, "storage-unavailable").Text("detail"));
        }

        (await venue.Public.Get($"/instruments/{Share}/book")).Succeeded();
        Assert.True((await venue.Alfa.Get("/orders")).Status is 200 or 503);

        File.Delete($"{venue.Folder}/ballast");
        foreach (var number in refused) answered[number] = (await venue.Order(number)).Succeeded().Text("id");

        await venue.AssertHolds(answered);
    }

    static async Task<bool> CanMount(string folder)
    {
        if (!OperatingSystem.IsLinux()) return false;

        using var trial = new Child("sh", ["-c", $"unshare -Urm {Mount}", folder]);
        return await trial.Exit() == 0;
    }

    static void Fill(string file)
    {
        using var ballast = new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

        Assert.Throws<IOException>(() =>
        {
            for (var page = 0; page < 16_384; page++) ballast.Write(new byte[4096]);
        });
    }
}
