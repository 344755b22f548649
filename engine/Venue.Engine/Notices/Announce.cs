namespace Venue.Engine.Notices;

internal enum AnnouncementLanguage
{
    English,
    Maltese,
}

/// <summary>An issuer's own words, which the exchange only passes on (Bye-laws 5.03.06, 5.03.07).</summary>
[Stored("notices/announce")]
internal sealed record Announce(Isin Isin, string Issuer, string Title, string Body, AnnouncementLanguage Language)
    : ICommand<NoticeBoard>
{
    const int LongestBody = 50_000;

    public Decision Decide(NoticeBoard board, Context context) =>
        (Text.Required(Title, "title") ?? Text.Required(Body, "text", LongestBody)) is { } refusal
            ? refusal
            : new Announced(board.After(board.LastAnnouncement, context.Today), Isin, Issuer, Title, Body, Language);
}

[Stored("notices/announced")]
internal sealed record Announced(
    YearlyNumber Number,
    Isin Isin,
    string Issuer,
    string Title,
    string Body,
    AnnouncementLanguage Language) : Event<NoticeBoard>
{
    public override void Apply(NoticeBoard board) => board.LastAnnouncement = Number;
}
