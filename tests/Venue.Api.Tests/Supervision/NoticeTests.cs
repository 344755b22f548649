using System.Xml.Linq;

namespace Venue.Api.Tests.Supervision;

public sealed class NoticeTests
{
    static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    [Fact]
    public async Task Notices_are_numbered_without_gaps_and_only_staff_issue_them()
    {
        await using var venue = await Start();
        var notice = new { title = "New hours", text = "From January.\nAsk us." };

        (await venue.Alfa.Post("/notices", notice)).Refused(403, "forbidden");
        (await venue.Operator.Post("/notices", notice with { title = " " })).Refused(422, "missing-field");
        var id = await venue.Operator.Open("/notices", notice);

        var numbers = await venue.Public.List("/notices?limit=1000", "number");
        Assert.Equal(Enumerable.Range(1, numbers.Length).Select(number => $"{number}"), numbers);
        Assert.Equal($"N2026-{numbers.Length:D5}", id);
        Assert.Equal(notice.text, await venue.Public.Read($"/notices/{id}", "text"));
    }

    [Fact]
    public async Task Only_the_sponsor_announces_and_the_feed_keeps_any_text_as_text()
    {
        await using var venue = await Start();
        var news =
            new { isin = Share, title = "<b>Riżultati</b> & more", text = "One\ftwo ]]> 🌱", language = "maltese" };
        var issuer = new { issuer = "Harbourside", complianceOfficer = "H. Officer", issued = 100, sponsor = "ALFMT" };
        (await venue.Operator.Put($"/official-list/{Share}/issuer", issuer)).Succeeded();

        (await venue.Bravo.Post("/announcements", news)).Refused(403, "not-sponsor");
        await venue.Alfa.Open("/announcements", news);

        var feed = await venue.Public.Get($"/feed.atom?isin={Share}");
        var entry = Assert.Single(XDocument.Parse(feed.Body).Root!.Elements(Atom + "entry"));
        Assert.Equal("application/atom+xml", feed.Response.Content.Headers.ContentType?.MediaType);
        Assert.Equal(
            (news.title, "One two ]]> 🌱", "Harbourside", "mt"),
            (Part("title"), Part("content"), Part("author"), entry.Attribute(XNamespace.Xml + "lang")!.Value));

        string Part(string name) => entry.Element(Atom + name)!.Value;
    }
}
