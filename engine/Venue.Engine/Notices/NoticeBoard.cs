namespace Venue.Engine.Notices;

/// <summary>It numbers what the exchange publishes, from one in each year and with no gap.</summary>
[Stream("notices")]
internal sealed class NoticeBoard : IStreamState
{
    public static StreamId<NoticeBoard> Stream => StreamId<NoticeBoard>.Only;

    public YearlyNumber LastNotice { get; set; }

    public YearlyNumber LastAnnouncement { get; set; }
}

internal readonly record struct YearlyNumber(int Year, int Number)
{
    public YearlyNumber Next(LocalDate today) => new(today.Year, today.Year == Year ? Number + 1 : 1);

    public string Id(char prefix) => $"{prefix}{Year}-{Number:D5}";
}
