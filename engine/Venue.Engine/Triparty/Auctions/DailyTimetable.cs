namespace Venue.Engine.Triparty;

/// <summary>When each phase of an auction begins, in Central European local time, and when the last ends.</summary>
internal sealed record AuctionTimes(
    string Name, LocalTime CashEntry, LocalTime CollateralEntry, LocalTime Execution, LocalTime End)
{
    public Auction On(LocalDate date, string id) => new(
        id,
        Name,
        VenueTime.At(date, CashEntry),
        VenueTime.At(date, CollateralEntry),
        VenueTime.At(date, Execution),
        VenueTime.At(date, End));

    public Refusal? Check()
    {
        var field = CollateralEntry <= CashEntry ? "collateralEntry"
            : Execution <= CollateralEntry ? "execution"
            : End <= Execution ? "end"
            : null;

        return field is null
            ? Text.Required(Name, "name")
            : new Refusal("times-out-of-order", "Each phase must begin after the one before it.", Field: field);
    }
}

/// <summary>The auctions of every trading day from a date on.</summary>
internal sealed record DailyTimetable(IReadOnlyList<AuctionTimes> Auctions, LocalDate? From = null)
{
    static readonly LocalTime Opens = new(7, 0);
    static readonly LocalTime Closes = new(20, 30);

    /// <summary>Article 12 still speaks of two auctions. Annex C has three, and it sets the hours (9.2).</summary>
    public static DailyTimetable AnnexC { get; } = new(
    [
        new("Morning", new(8, 30), new(9, 0), new(9, 20), new(9, 23)),
        new("Mid-morning", new(11, 30), new(12, 0), new(12, 20), new(12, 23)),
        new("Afternoon", new(13, 45), new(14, 15), new(14, 35), new(14, 38)),
    ]);

    public static Instant CloseOf(LocalDate date) => VenueTime.At(date, Closes);

    /// <summary>Annex C's platform availability phase.</summary>
    public static bool IsAvailable(Instant now)
    {
        var today = VenueTime.DateOf(now);
        return TripartyMarket.Calendar.IsOpen(today) && now >= VenueTime.At(today, Opens) && now < CloseOf(today);
    }
}

/// <summary>Changes the number and times of the daily auctions, from the next trading day (9.3).</summary>
[Stored("triparty/set-timetable")]
internal sealed record SetDailyTimetable(IReadOnlyList<AuctionTimes> Auctions) : ICommand<TripartyMarket>
{
    const int MostAuctions = 24;

    public Decision Decide(TripartyMarket market, Context context)
    {
        if (Auctions.Count > MostAuctions)
            return new Refusal("too-many-auctions", $"A day has at most {MostAuctions} auctions.", Field: "auctions");
        if (Auctions.FirstRefusal(times => times.Check()) is { } refusal) return refusal;

        var inOrder = Auctions.OrderBy(times => times.CashEntry);
        return new DailyTimetableSet(new DailyTimetable([.. inOrder], TripartyMarket.Calendar.After(context.Today)));
    }
}

[Stored("triparty/timetable-set")]
internal sealed record DailyTimetableSet(DailyTimetable Timetable) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market)
    {
        market.Timetables.RemoveAll(other => other.From == Timetable.From);
        market.Timetables.Add(Timetable);
    }
}
