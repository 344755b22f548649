namespace Venue.Engine.Notices;

/// <summary>It numbers what the exchange publishes, from one in each year. Only a restore leaves a gap.</summary>
[Stream("notices", SnapshotVersion = 2)]
internal sealed class NoticeBoard : IMindsRestores
{
    public static StreamId<NoticeBoard> Stream => StreamId<NoticeBoard>.Only;

    public YearlyNumber LastNotice { get; set; }

    public YearlyNumber LastAnnouncement { get; set; }

    /// <summary>To the tri-party market's rules.</summary>
    public Dictionary<string, RuleAmendment> Amendments { get; init; } = [];

    /// <summary>The numbers of a year in which the venue was restored go on from here.</summary>
    public YearlyNumber Floor { get; set; }

    /// <summary>A hundred numbers for each minute of the year so far.</summary>
    public void Skip(IdGap gap)
    {
        var year = VenueTime.DateOf(gap.Restored).Year;
        var minutes = (int)(gap.Restored - VenueTime.StartOf(new LocalDate(year, 1, 1))).TotalMinutes;

        Floor = new YearlyNumber(year, 100 * (minutes + 1));
    }

    public YearlyNumber After(YearlyNumber last, LocalDate today)
    {
        // A year between the backup and the restore is being caught up on, and its lost numbers may run to its end.
        const int PastAnyYear = 100 * 367 * 24 * 60;
        var floor = today.Year == Floor.Year ? Floor.Number : today.Year < Floor.Year ? PastAnyYear : 0;

        return new(today.Year, 1 + Math.Max(floor, today.Year == last.Year ? last.Number : 0));
    }
}

internal readonly record struct YearlyNumber(int Year, int Number)
{
    public string Id(char prefix) => $"{prefix}{Year}-{Number:D5}";
}
