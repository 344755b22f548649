using System.Globalization;

namespace Venue.Api.Tests.Accounting;

/// <summary>What everyone will do, by business day. Day 0 is Monday 21 December 2026.</summary>
sealed class Diary
{
    static readonly DateOnly[] Days =
    [
        .. Enumerable.Range(0, 70).Select(new DateOnly(2026, 12, 21).AddDays)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .Where(day => (day.Month, day.Day) is not ((12, 25) or (1, 1) or (2, 10))),
    ];

    readonly List<(int Day, int Hour, Func<Task> Step)> steps = [];

    public static DateOnly Date(int day) => Days[day];

    public static string Iso(int day) => Date(day).ToString("O", CultureInfo.InvariantCulture);

    public void Add(int day, int hour, Func<Task> step) => steps.Add((day, hour, step));

    public async Task Run(TestVenue venue)
    {
        foreach (var moment in steps.GroupBy(it => (it.Day, it.Hour), it => it.Step).OrderBy(it => it.Key))
        {
            if (moment.Key != (0, 10)) await venue.MoveTo($"{Iso(moment.Key.Day)}T{moment.Key.Hour}:00");
            foreach (var step in moment) await step();
        }
    }
}
