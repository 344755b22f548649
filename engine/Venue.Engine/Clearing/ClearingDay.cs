namespace Venue.Engine.Clearing;

/// <summary>The clearing house's day. It runs only while something is open or required.</summary>
internal static class ClearingDay
{
    /// <summary>In London time, as the Procedures are. They fix deadlines, and leave these times open.</summary>
    static readonly (LocalTime At, Func<ClearingHouse, Instant, IEnumerable<IEvent>> Run)[] Steps =
    [
        (new(4, 59), LateClaim.Rerate),
        (new(5, 0), (house, now) => InstructPositions.Through(house, VenueTime.DateOf(now), now)),
        (new(6, 0), (house, now) => MarginRun.Morning(house, now)),
        (new(6, 1), GuaranteeFund.Run),
        (new(6, 2), (house, now) => CollateralCall.Issue(house, now, intraday: false)),
        (new(7, 0), ClearingBuyIn.Order),
        (new(7, 1), SpanishFines.Charge),
        (new(12, 0), MarginRun.Intraday),
        (new(12, 1), (house, now) => CollateralCall.Issue(house, now, intraday: true)),
        (new(13, 1), Splitting.Run),
        (new(13, 2), ConfirmSettlement.Awaited),
        (new(17, 30), (house, now) => [.. ClearingBuyIn.Postpone(house, now), .. BoxCosts.Overnight(house, now)]),
    ];

    /// <summary>Until then a trade can be cancelled, and an OTC trade submitted (Procedures VII and X).</summary>
    public static Instant CutOff(LocalDate date) => VenueTime.InLondon(date, 17, 30);

    public static bool IsIdle(ClearingHouse house) => house.Positions.Count == 0
        && house.Trades.Count == 0
        && house.Covers.Values.All(cover => cover.Purpose >= Purpose.GuaranteeFund || cover.Required == 0);

    public static IEnumerable<Due> Agenda(ClearingHouse house)
    {
        if (house.LastStep is not { } last || IsIdle(house)) return [];

        var first = ClearingHouse.Calendar.OnOrAfter(VenueTime.DateOf(last));
        return
            from day in new[] { first, ClearingHouse.Calendar.After(first) }
            from step in Steps
            let at = VenueTime.InLondon(day, step.At.Hour, step.At.Minute)
            where at > last
            select new Due(at, now => Decision.Of([.. step.Run(house, now), new StepTaken(at)]));
    }
}

[Stored("clearing/step-taken")]
internal sealed record StepTaken(Instant At) : Event<ClearingHouse>
{
    const int DaysKept = 7;
    const int MonthsOfFails = 12;

    public override void Apply(ClearingHouse house)
    {
        var today = VenueTime.DateOf(At);

        house.LastStep = At;
        house.Trades.RemoveWhere(trade => trade.Date.PlusDays(DaysKept) < today);
        house.Confirmations.RemoveWhere(it => it.Date.PlusDays(DaysKept) < today && !it.AwaitsAction(house));
        house.PassedOn.RemoveWhere(passed => passed.Paid.PlusYears(1) < today);
        house.Fails.RemoveAll(fail => fail.Date.PlusMonths(MonthsOfFails) < today);
    }
}
