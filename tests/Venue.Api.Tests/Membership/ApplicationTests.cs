namespace Venue.Api.Tests.Membership;

public sealed class ApplicationTests
{
    static readonly object Least = new
    {
        name = "India Brokers",
        email = "india@example.com",
        markets = new[] { "securities" },
        traders = new[] { new { name = "Ira" } },
    };

    [Fact]
    public async Task Only_the_tracking_code_and_membership_staff_open_an_application_and_its_documents()
    {
        await using var venue = await Start();
        var opened = await venue.Public.Post("/applications", Least);
        var (path, code) = ($"/applications/{opened.Text("id")}", opened.Text("trackingCode"));
        var applicant = venue.Public.With("Tracking-Code", code);
        var other = (await venue.Public.Post("/applications", Least)).Text("trackingCode");
        Task<Answer> Upload(byte[] bytes) =>
            applicant.Post($"{path}/documents?kind=licence&name=a.exe", new ByteArrayContent(bytes));

        (await Upload("MZ"u8.ToArray())).Refused(422, "bad-document");
        (await Upload([.. "%PDF-"u8, .. new byte[10 << 20]])).Refused(413, "too-large");
        var document = $"{path}/documents/{(await Upload("%PDF-1"u8.ToArray())).Json["documents"]![0]!["id"]}";

        Assert.Equal("India Brokers draft", opened.Text("name status"));
        Assert.Equal("draft -", (await applicant.Get(path)).Text("status review"));
        Assert.Equal("%PDF-1", (await applicant.Get(document)).Body);
        Assert.Equal(
            "a.pdf", (await venue.Operator.Get(document)).Response.Content.Headers.ContentDisposition!.FileName);
        (await applicant.Post($"{path}/submit")).Refused(422, "incomplete");

        foreach (var stranger in new[] { venue.Public, venue.Public.With("Tracking-Code", other), venue.Alfa })
        {
            (await stranger.Get(path)).Refused(404, "unknown-application");
            (await stranger.Get(document)).Refused(404, "unknown-application");
            (await stranger.Post($"{path}/withdraw")).Refused(404, "unknown-application");
        }

        (await venue.Alfa.Get("/applications")).Refused(403, "forbidden");
        await venue.Restart(whileStopped: () => Assert.DoesNotContain(
            code,
            string.Concat(Directory.GetFiles(venue.Folder, "*.db*").Select(file => File.ReadAllText(file)))));
    }

    [Fact]
    public async Task One_address_opens_thirty_applications_in_ten_minutes()
    {
        await using var venue = await Start();

        var answers =
            await Task.WhenAll(Enumerable.Range(0, 31).Select(_ => venue.Public.Post("/applications", Least)));

        Assert.Single(answers, answer => answer.Status != 201).Refused(429, "too-many-requests");
    }
}
