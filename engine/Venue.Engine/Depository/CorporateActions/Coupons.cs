namespace Venue.Engine.Depository;

/// <summary>
/// A bond's coupons and its redemption announce themselves two weeks ahead, as separate actions. The record date is the
/// last business day before they fall due, which is just when a buyer stops paying for the coupon in accrued interest
/// (Malta Stock Exchange Bye-laws 6.05.01.01, 6.05.01.03; Appendix 7.8, 2.1).
/// </summary>
internal static class Coupons
{
    const int DaysAhead = 14;

    /// <summary>Malta's final withholding tax on interest.</summary>
    const decimal TaxRate = 15;

    public static IEnumerable<IEvent> Due(CentralDepository csd, LocalDate today)
    {
        var (calendar, ahead) = (csd.Calendar, today.PlusDays(DaysAhead));

        foreach (var register in csd.Registers.Values)
        {
            if (register.Issue is not { Bond: { } bond } issue) continue;
            if (register.EndedBy is not null || register.IsUnused) continue;

            // What falls due after a change of ISIN is announced under the new one.
            var change = csd.Actions.Values.FirstOrDefault(
                it => it.Kind is ActionKind.IsinChange && it.Isin == issue.Isin);
            var horizon = LocalDate.Min(ahead, change?.RecordDate ?? ahead);

            // One that nobody holds here pays nothing, but its redemption still ends its listing.
            if (register.Holdings.Count == 0 && bond.MaturityDate > horizon) continue;

            CorporateAction On(LocalDate due, ActionKind kind, decimal cash) => new(
                $"{issue.Isin}-{Reference.StartOf(kind is ActionKind.Coupon ? "C" : "R", due)}",
                kind,
                issue.Isin,
                issue.Name,
                issue.Currency,
                kind is ActionKind.Coupon ? null : calendar.Plus(due, -2),
                calendar.Plus(due, -1),
                calendar.OnOrAfter(due),
                new Outturn(cash),
                TaxRate: kind is ActionKind.Coupon ? TaxRate : 0);

            var from = LocalDate.Max(today, register.AnnouncedThrough ?? today);
            var actions = bond.Coupons(1, from, horizon).Where(it => it.Amount > 0)
                .Select(coupon => On(coupon.Date, ActionKind.Coupon, coupon.Amount))
                .ToList();
            var isCalled = csd.Actions.Values.Any(it => it.Isin == issue.Isin && it.Replaces);
            if (bond.MaturityDate > from && bond.MaturityDate <= horizon && !isCalled)
                actions.Add(On(bond.MaturityDate, ActionKind.Redemption, 1));

            foreach (var action in actions) yield return new ActionAnnounced(action);
            if (actions.Count > 0) yield return new CouponsScheduled(issue.Isin, horizon);
        }
    }
}

[Stored("depository/coupons-scheduled")]
internal sealed record CouponsScheduled(Isin Isin, LocalDate Through) : Event<CentralDepository>
{
    public override void Apply(CentralDepository csd) => csd.Registers[Isin].AnnouncedThrough = Through;
}
