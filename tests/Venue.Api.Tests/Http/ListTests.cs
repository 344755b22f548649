using System.Text;
using ClosedXML.Excel;

namespace Venue.Api.Tests.Http;

public sealed class ListTests
{
    [Theory]
    [InlineData("/instruments?limit=5", "isin", 14)]
    [InlineData("/members?limit=3&order=descending", "id", 8)]
    public async Task Pages_follow_each_other_to_the_end(string first, string key, int count)
    {
        await using var venue = await Start();
        var seen = new List<string>();

        for (var next = $"/api/v1{first}"; next != "-";)
        {
            var page = await venue.Operator.Get($"~{next}");
            seen.AddRange(page.Each(key));
            next = page.Text("next");
        }

        Assert.Equal((count, count), (seen.Count, seen.Distinct().Count()));
        Assert.Equal(first.Contains("descending") ? seen.OrderDescending() : seen.Order(), seen);
    }

    [Fact]
    public async Task Text_stays_text_in_files()
    {
        await using var venue = await Start();
        (await venue.Operator.Post("/members", new { id = "AAAMT", name = "=1+1, \"Ħal\"" })).Succeeded();

        var csv = await venue.Operator.Get("/members?format=csv");
        using var workbook = new XLWorkbook(new MemoryStream((await venue.Operator.Get("/members?format=xlsx")).Bytes));

        Assert.StartsWith("AAAMT,\"'=1+1, \"\"Ħal\"\"\",", csv.Body.Split('\n')[1]);
        Assert.Equal(
            ("=1+1, \"Ħal\"", false),
            (workbook.Worksheet(1).Cell("B2").GetText(), workbook.Worksheet(1).Cell("B2").HasFormula));
    }

    [Fact]
    public async Task Every_error_is_a_problem_with_a_code()
    {
        await using var venue = await Start();
        var orders = $"/instruments/{Share}/orders";

        (await venue.Public.Get("/instruments?limit=1001")).Refused(400, "malformed");
        (await venue.Public.Get("/instruments?format=doc")).Refused(400, "malformed");
        (await venue.Public.Get("/nowhere")).Refused(404, "unknown-route");
        (await venue.Public.Delete("/instruments")).Refused(405, "method-not-allowed");
        (await venue.Alfa.Post(orders, new StringContent("{\"side", Encoding.UTF8, "application/json")))
            .Refused(400, "malformed");
        (await venue.Alfa.Post(orders, new StringContent("side=buy"))).Refused(415, "unsupported-media-type");
        (await venue.Alfa.With("Expect", "100-continue").Post(orders, new StringContent(new string(' ', 300_000), Encoding.UTF8, "application/json")))
            .Refused(413, "too-large");
    }
}
