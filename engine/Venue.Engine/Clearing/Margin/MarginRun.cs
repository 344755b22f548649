namespace Venue.Engine.Clearing;

/// <summary>Margins every account that has a position, or had one (Procedure V).</summary>
internal static class MarginRun
{
    /// <summary>Enough for value at risk, and for a back-test that has waited over a quiet week.</summary>
    const int FewestDays = ValueAtRisk.Returns + 20;

    /// <summary>As far back as there are closes, for the floor.</summary>
    public static MarketHistory HistoryBefore(ClearingHouse house, LocalDate today)
    {
        var first = house.History.Values.Select(closes => closes.Keys[0]).Append(today).Min();
        var days = Math.Clamp(Period.DaysBetween(first, today), FewestDays, MarketHistory.TenYears);

        return new(house, today.PlusDays(-1), days);
    }

    public static IEnumerable<IEvent> Morning(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var history = HistoryBefore(house, today);

        foreach (var (member, account, positions) in Accounts(house))
        {
            var test = house.BackTests.GetValueOrDefault(Cover.IdOf(member, Cover.For(account)), BackTest.None);
            var results = test.Due(history);
            var share = test.After(results).AddOnShare;
            var sheet =
                MarginSheet.Of(house, member, account, positions, history, today, valueAtRisk => valueAtRisk * share);

            yield return new MarginSet(sheet, history.Dates[^1], results, Intraday: false);
        }
    }

    /// <summary>
    /// With the day's trades and the latest prices. A loss since the morning beyond its value at risk is added.
    /// </summary>
    public static IEnumerable<IEvent> Intraday(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var (history, soFar) = (HistoryBefore(house, today), new MarketHistory(house, today, days: 2));

        foreach (var (member, account, positions) in Accounts(house))
        {
            var test = house.BackTests.GetValueOrDefault(Cover.IdOf(member, Cover.For(account)), BackTest.None);
            var shortfall = test.Waiting is [.., var morning] && morning.Date == history.Dates[^1]
                ? Math.Max(0, morning.LossAfter(1, soFar) - morning.ValueAtRisk)
                : 0;
            var sheet = MarginSheet.Of(
                house,
                member,
                account,
                positions,
                history,
                today,
                valueAtRisk => valueAtRisk * test.AddOnShare + shortfall);

            yield return new MarginSet(sheet, history.Dates[^1], [], Intraday: true);
        }
    }

    /// <summary>
    /// An account's margin now, and with a new position at the latest price. None if that cannot be valued.
    /// </summary>
    public static (MarginSheet Before, MarginSheet After)? WhatIf(
        ClearingHouse house, MemberId member, ClearingAccount account, Isin isin, long quantity, LocalDate today)
    {
        if (house.Instruments.GetValueOrDefault(isin) is not { Price: { } price } security) return null;
        if (!house.Members.ContainsKey(member) || !house.HasRate(security.Currency)) return null;

        var history = HistoryBefore(house, today);
        var share = house.BackTests.GetValueOrDefault(Cover.IdOf(member, Cover.For(account)), BackTest.None).AddOnShare;
        var held = house.Positions.Values.Where(each => each.Member == member && each.Account == account).ToList();
        var cash = new Money(security.Value(quantity, price, today), security.Currency);
        MarginSheet Sheet(IEnumerable<Position> positions) =>
            MarginSheet.Of(house, member, account, positions, history, today, valueAtRisk => valueAtRisk * share);

        return (Sheet(held), Sheet([.. held, new("", member, account, isin, quantity, cash, today, today)]));
    }

    static IEnumerable<(MemberId, ClearingAccount, IEnumerable<Position>)> Accounts(ClearingHouse house)
    {
        var positions = house.Positions.Values.ToLookup(position => (position.Member, position.Account));

        return
            from member in house.Members.Keys.OrderBy(member => member.Code, StringComparer.Ordinal)
            from account in Enum.GetValues<ClearingAccount>()
            let cover = house.Covers.GetValueOrDefault(Cover.IdOf(member, Cover.For(account)))
            where positions.Contains((member, account)) || cover?.Required > 0 || cover?.SpecialCharge > 0
            select (member, account, positions[(member, account)]);
    }
}

/// <param name="AsOf">The day of the last closes that it used.</param>
/// <param name="Results">Of the back-test, new this morning.</param>
[Stored("clearing/margin-set")]
internal sealed record MarginSet(
    MarginSheet Sheet, LocalDate AsOf, IReadOnlyList<BackTestResult> Results, bool Intraday)
    : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        var id = Sheet.CoverId;
        house.Covers[id] = Cover.Of(house, Sheet.Member, Cover.For(Sheet.Account)) with { Required = Sheet.Total };
        if (Intraday) return;

        var exposures =
            Sheet.Lines.Where(line => line.Haircut == 0).ToDictionary(line => line.Isin, line => line.MarketValue);
        house.BackTests[id] = house.BackTests.GetValueOrDefault(id, BackTest.None)
            .After(Results, new Forecast(AsOf, Sheet.Currency, Sheet.ValueAtRisk, exposures));
    }
}

/// <summary>Margins every account now, and calls what is short within the hour.</summary>
[Stored("clearing/run-intraday")]
internal sealed record RunIntraday : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var margins = MarginRun.Intraday(house, context.Now).Cast<MarginSet>().ToList();
        var covers = margins.Select(
            each => Cover.Of(
                house, each.Sheet.Member, Cover.For(each.Sheet.Account)) with
            { Required = each.Sheet.Total });

        return Decision.Of([.. margins, .. CollateralCall.Issue(house, covers, context.Now, intraday: true)]);
    }
}
