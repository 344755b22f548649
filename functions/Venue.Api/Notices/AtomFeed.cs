using System.Text;
using System.Xml;
using System.Xml.Linq;
using Venue.Engine.Notices;
using Venue.Runtime.Notices;

namespace Venue.Api.Notices;

/// <summary>Notices and announcements as one feed (RFC 4287). Links are relative, so no proxy breaks them.</summary>
internal static class AtomFeed
{
    public const string ContentType = "application/atom+xml";

    const int Length = 50;
    const string Exchange = "The exchange";

    static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    public static async Task<IResult> Answer(Isin? isin, Exchange exchange)
    {
        var latest = new ViewQuery(Length, Descending: true, Tag: isin?.ToString());
        var notices = (await exchange.Views.Page(ExchangeNotice.All, latest)).Items.Select(it =>
            new Item(it.Id, it.Published, Exchange, it.Title, it.Text, it.Kind.Word(), "notices", "en"));
        var announcements = (await exchange.Views.Page(Announcement.All, latest)).Items.Select(it => new Item(
            it.Id, it.Published, it.Issuer, it.Title, it.Text, "announcement", "announcements", TagOf(it.Language)));
        var items = notices.Concat(announcements).OrderByDescending(item => item.Time).Take(Length).ToList();

        var feed = new XElement(
            Atom + "feed",
            new XElement(Atom + "id", $"urn:venue:feed:{isin?.ToString() ?? "all"}"),
            new XElement(Atom + "title", "Exchange notices and announcements"),
            new XElement(Atom + "updated", ApiJson.Format(items is [var first, ..] ? first.Time : exchange.Now)),
            new XElement(Atom + "author", new XElement(Atom + "name", Exchange)),
            Link("self", $"{VenueApi.Root}/feed.atom{(isin is null ? "" : $"?isin={isin}")}"),
            items.Select(EntryOf));

        return TypedResults.Text(feed.ToString(), ContentType, Encoding.UTF8);
    }

    static XElement EntryOf(Item item) => new(
        Atom + "entry",
        new XAttribute(XNamespace.Xml + "lang", item.Language),
        new XElement(Atom + "id", $"urn:venue:{item.Page}:{item.Id}"),
        new XElement(Atom + "title", Legal(item.Title)),
        new XElement(Atom + "updated", ApiJson.Format(item.Time)),
        new XElement(Atom + "author", new XElement(Atom + "name", Legal(item.Author))),
        new XElement(Atom + "category", new XAttribute("term", item.Category)),
        Link("alternate", $"/{item.Page}/{item.Id}"),
        new XElement(Atom + "content", new XAttribute("type", "text"), Legal(item.Text)));

    static XElement Link(string relation, string address) =>
        new(Atom + "link", new XAttribute("rel", relation), new XAttribute("href", address));

    static string TagOf(AnnouncementLanguage language) => language is AnnouncementLanguage.Maltese ? "mt" : "en";

    /// <summary>XML cannot hold a few characters, such as a form feed, even escaped.</summary>
    static string Legal(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? $"{rune}" : " "));

    sealed record Item(
        string Id,
        Instant Time,
        string Author,
        string Title,
        string Text,
        string Category,
        string Page,
        string Language);
}
