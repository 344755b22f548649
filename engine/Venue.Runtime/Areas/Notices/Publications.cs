using Venue.Engine.Notices;

namespace Venue.Runtime.Notices;

/// <param name="Number">Counts the notices of its year from one.</param>
internal sealed record ExchangeNotice(
    string Id,
    int Number,
    Instant Published,
    NoticeKind Kind,
    string Title,
    string Text,
    Isin? Isin) : ITagged
{
    /// <summary>By id.</summary>
    public static Partition<ExchangeNotice> All => new("notices");

    string? ITagged.Tag => Isin?.ToString();
}

internal sealed record Announcement(
    string Id,
    Instant Published,
    Isin Isin,
    string Issuer,
    string Title,
    string Text,
    AnnouncementLanguage Language) : ITagged
{
    /// <summary>By id.</summary>
    public static Partition<Announcement> All => new("announcements");

    string ITagged.Tag => Isin.ToString();
}

internal sealed class Publications : Projection<NoticeBoard>
{
    public static ExchangeNotice Of(NoticeIssued it, Instant time) =>
        new(it.Number.Id('N'), it.Number.Number, time, it.Kind, it.Title, it.Body, it.Isin);

    public static Announcement Of(Announced it, Instant time) =>
        new(it.Number.Id('A'), time, it.Isin, it.Issuer, it.Title, it.Body, it.Language);

    protected override ValueTask On(IEvent fact, ViewChanges views) => fact switch
    {
        NoticeIssued it when Of(it, views.Time) is var notice => views.Put(ExchangeNotice.All, notice.Id, notice),
        Announced it when Of(it, views.Time) is var news => views.Put(Announcement.All, news.Id, news),
        _ => default,
    };
}
