using Venue.Engine.Clearing;

namespace Venue.Runtime.Clearing;

/// <summary>The latest files of one day.</summary>
/// <param name="Run">Tells them from earlier ones of that day.</param>
internal sealed record IberclearDay(LocalDate Date, long Run, Instant Made, int Trades, int Nets);

internal sealed record NameScreening(Instant Time, MemberId Member, string Name, bool Passes);

internal sealed class SpanishViews : Projection<ClearingHouse>
{
    public static Partition<IberclearDay> Days => new("clearing/iberclear");

    public static PartyViews<NameScreening> Screenings => new("clearing/screenings");

    public static Partition<IberclearTrade> TradesOf(IberclearDay day) => new($"clearing/iberclear-trades/{day.Run}");

    public static Partition<IberclearNet> NetsOf(IberclearDay day) => new($"clearing/iberclear-nets/{day.Run}");

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is SpanishDayEnded(var date, var trades, var nets))
        {
            var day = new IberclearDay(date, views.Entry.Position, views.Time, trades.Count, nets.Count);

            foreach (var (index, it) in trades.Index()) await views.Put(TradesOf(day), $"{index:x8}", it);
            foreach (var (index, it) in nets.Index()) await views.Put(NetsOf(day), $"{index:x8}", it);
            await views.Put(Days, date.Iso(), day);
        }

        if (fact is not NamesScreened(var member, var names)) return;

        foreach (var (index, (name, passes)) in names.Index())
        {
            var key = $"{ViewKey.Of(views.Entry.Position)}{member}{index:x4}";
            await Screenings.Put(views, key, new(views.Time, member, name, passes), member);
        }
    }
}
