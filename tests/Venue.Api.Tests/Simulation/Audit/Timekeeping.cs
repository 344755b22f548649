using Venue.Engine.Depository;
using Venue.Engine.Trading;

namespace Venue.Api.Tests.Simulation;

/// <summary>Outages and wrong clocks must leave no mark on what was traded.</summary>
static class Timekeeping
{
    public static IEnumerable<string> Check(History history, World world)
    {
        foreach (var (stream, (entries, _)) in history)
        {
            foreach (var entry in entries.Where(entry => entry.Has<Traded>()))
            {
                if (world.Outages.Exists(outage => outage.Start < entry.Time && entry.Time < outage.End))
                    yield return $"Traded in an outage: {stream} at {entry.Time}";
            }
        }

        foreach (var finding in ExDates(history, world)) yield return finding;
    }

    /// <summary>An ex date that passed in an outage adjusts its book before that opens, and by the action's own terms.</summary>
    static IEnumerable<string> ExDates(History history, World world)
    {
        foreach (var action in history.Events<ExDateReached>().Where(it => it.Listed).Select(it => it.Action))
        {
            var midnight = VenueTime.StartOf(action.ExDate!.Value);
            if (action.Adjustment is not { } terms || !world.Outages.Exists(it => it.Contains(midnight))) continue;

            var book = history[Book.Stream(action.Isin)].Entries;
            var opened = book.SelectMany(it => it.Events).OfType<DayOpened>().FirstOrDefault(it => it.Date == action.ExDate);
            var before = book.SelectMany(it => it.Events).OfType<DayClosed>().LastOrDefault(it => it.Date < action.ExDate);
            if (opened is null || before is null) continue;

            var expected = (before.OfficialClose.ToDecimal() + terms.Add) * terms.Old / terms.New;
            if (Math.Abs(opened.PreviousClose.ToDecimal() - expected) > 0.0001m + expected / 200)
                yield return $"Unadjusted: {action.Isin} opened {action.ExDate:uuuu-MM-dd} after {opened.PreviousClose}, not {expected}.";
        }
    }
}
