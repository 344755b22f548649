namespace Venue.Engine.Clearing;

/// <summary>The new ISIN gets the old one's positions, deposits, prices and settings (Procedure IV.2.A).</summary>
[Stored("clearing/note-new-isin")]
internal sealed record NoteNewIsin(Distribution Action, Isin NewIsin) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.TryGetValue(Action.Isin, out var old)) return Decision.Nothing;

        var closes = house.History.GetValueOrDefault($"{Action.Isin}");
        IEvent[] history = closes is null ? [] : [new HistoryAdded($"{NewIsin}", new(closes))];

        return Decision.Of(
        [
            new ClearingMarked(old with { Isin = NewIsin }),
            new ClearingMarked(old with { Cleared = false, PriceCode = null }),
            new IsinReplaced(Action.Isin, NewIsin),
            .. history,
            .. Cover.Replace(house, Action.Isin, (_, nominal) => ($"{NewIsin}", nominal)),
            .. new Entitlement(Action, NewIsin).Apply(house, context.Today).Events,
        ]);
    }
}

[Stored("clearing/isin-replaced")]
internal sealed record IsinReplaced(Isin Old, Isin New) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Successors[Old] = New;
}
