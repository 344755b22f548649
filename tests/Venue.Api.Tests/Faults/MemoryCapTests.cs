using System.IO.Compression;
using System.Text;
using Venue.Api.Files;

namespace Venue.Api.Tests.Faults;

/// <summary>One process whose heap may hold 384 MiB.</summary>
public sealed class CappedVenue : IAsyncLifetime
{
    readonly TempFolder temp = new();

    internal DemoProcess Process { get; private set; } = null!;

    public async ValueTask InitializeAsync() =>
        Process = await DemoProcess.Start(temp.Path, new() { ["DOTNET_GCHeapHardLimit"] = $"{384 << 20:x}" });

    public ValueTask DisposeAsync()
    {
        Process.Dispose();
        temp.Dispose();
        return default;
    }
}

public sealed class MemoryCapTests(CappedVenue capped) : IClassFixture<CappedVenue>
{
    const string Import = "/instruments/import";
    const int NearlyTheLargest = (int)Limits.Upload - 1000;

    readonly DemoProcess venue = capped.Process;

    [Fact]
    public async Task A_request_past_a_limit_is_refused()
    {
        var (orders, deep) = ($"/instruments/{Share}/orders", string.Concat(Enumerable.Repeat("<a>", 50_000)));
        var unstated = Json(new string(' ', (int)Limits.Body + 1));
        unstated.Headers.ContentLength = null;

        (await Send(venue.Alfa, orders, Json(new string(' ', (int)Limits.Body + 1)))).Refused(413, "too-large");
        (await venue.Alfa.With("Transfer-Encoding", "chunked").Post(orders, unstated)).Refused(413, "too-large");
        (await Send(venue.Operator, Import, Csv("isin\n", "x", (int)Limits.Upload))).Refused(413, "too-large");
        (await venue.Alfa.Post("/keys", Json($"{{\"more\":{new string('[', 100_000)}"))).Refused(400, "malformed");
        (await venue.Alfa.Post("/settlements/sese.023", new StringContent(deep, Encoding.UTF8, "application/xml")))
            .Refused(400, "malformed");
        (await venue.Alfa.Get("/orders?limit=1001")).Refused(400, "malformed");
        Assert.Equal("name", (await venue.Alfa.Post("/keys", new { name = new string('x', 200_000) })).Text("field"));
    }

    [Fact]
    public async Task Files_past_a_limit_are_refused_even_when_they_all_come_at_once()
    {
        const string Header = "<row><c t=\"inlineStr\"><is><t>isin</t></is></c></row>";

        HttpContent[] files =
        [
            Csv("isin,name\n", "ZZ0000000016,Again\n", NearlyTheLargest),
            Csv("isin,name\n", ",", NearlyTheLargest),
            Csv("isin,name\n", "x", NearlyTheLargest),
            Csv("isin,name\n\"", "x\n", NearlyTheLargest),
            Csv("isin,name\n", new string(',', Limits.Columns) + "x\n", NearlyTheLargest),
            Workbook("xl/worksheets/sheet1.xml", "", "<row/>", Limits.UnpackedWorkbook + 100),
            Workbook("xl/sharedStrings.xml", "<sst>", "<si><t>x</t></si>", Limits.WorkbookTexts + 100),
            Sheet($"{Header}<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>"),
            Sheet($"{Header}<row r=\"2000000000\"><c><v>1</v></c></row>"),
        ];

        var answers = await Task.WhenAll(files.Select(file => Send(venue.Operator, Import, file)));

        Assert.All(answers, answer => answer.Refused(413, "too-large"));
        (await venue.Bravo.Order("buy", 10, 2.40m)).Succeeded();
    }

    [Fact]
    public async Task No_secret_reaches_the_log_or_the_data_folder()
    {
        const string Password = "a password worth keeping";

        var credential = (await venue.Operator.Post("/users/HOTMTTRD001/credential")).Text("key");
        var signedIn = await venue.Public.With("Idempotency-Key", "1")
            .Post("/password/reset", new { credential, newPassword = Password });
        var cookie = signedIn.Succeeded().Response.Headers.GetValues("Set-Cookie").Single().Split('=', ';')[1];
        var key = (await venue.Alfa.With("Idempotency-Key", "2").Post("/keys", new { name = "robot" })).Text("key");
        var form = Json("""{"name":"India","email":"a@example.com","markets":["repo"],"traders":[{"name":"A"}]}""");
        var code = (await venue.Public.With("Idempotency-Key", "3").Post("/applications", form)).Text("trackingCode");

        await venue.Public.Post("/session", new { user = "OPERATOR", password = Password });
        await venue.Public.Post("/session", Json($"{{\"user\":\"OPERATOR\",\"password\":\"{Password}\""));
        await (venue.Public with { Key = $"{key}0" }).Get("/orders");
        await venue.Operator.Get("/audit/staff-actions");

        using var copy = new TempFolder();
        await Cli.Run.Venue("backup", "--data", venue.Folder, copy["copy"]);
        var kept = venue.Child.Output + string.Concat(Directory.GetFiles(copy["copy"]).Select(File.ReadAllText));

        Assert.Contains("HOTMTTRD001", kept);
        Assert.All([credential, Password, cookie, key, code, venue.Alfa.Key!], secret =>
            Assert.False(secret.Length < 20 || kept.Contains(secret, StringComparison.Ordinal), secret));
    }

    /// <summary>It asks before sending, so that it hears an early refusal.</summary>
    static Task<Answer> Send(Client caller, string path, HttpContent body) =>
        caller.With("Expect", "100-continue").Post(path, body);

    static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");

    static ByteArrayContent Csv(string start, string repeated, int bytes) => new(Encoding.ASCII.GetBytes(
        new StringBuilder(start).Insert(start.Length, repeated, bytes / repeated.Length).ToString()));

    static ByteArrayContent Sheet(string rows) => Workbook(
        "xl/worksheets/sheet1.xml",
        "<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">"
            + $"<sheetData>{rows}</sheetData></worksheet>",
        " ",
        bytes: 0);

    /// <summary>A sound workbook, with one part replaced.</summary>
    static ByteArrayContent Workbook(string part, string start, string repeated, long bytes)
    {
        using var file = new MemoryStream();
        file.Write(Xlsx.Write(new Sheet(["isin"], []), "sheet"));

        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            var block = string.Concat(Enumerable.Repeat(repeated, 10_000));
            zip.GetEntry(part)?.Delete();

            using var text = new StreamWriter(zip.CreateEntry(part, CompressionLevel.Fastest).Open());
            text.Write(start);
            for (long written = 0; written < bytes; written += block.Length) text.Write(block);
        }

        return new ByteArrayContent(file.ToArray());
    }
}
