namespace Venue.Engine.Clearing;

/// <summary>
/// Each participant's open positions, added up so that a new trade can be checked without reading them all. It is not
/// stored: the first look makes it again.
/// </summary>
internal sealed class OpenTotals
{
    Dictionary<MemberId, Dictionary<Key, Total>>? totals;

    public IEnumerable<KeyValuePair<Key, Total>> Of(MemberId member, ClearingHouse house)
    {
        if (totals is null)
        {
            totals = [];
            foreach (var position in house.Positions.Values) Add(position, 1);
        }

        return totals.GetValueOrDefault(member) ?? [];
    }

    public void Replace(Position? before, Position after)
    {
        if (before is not null) Add(before, -1);
        if (after.Status is PositionStatus.Open) Add(after, 1);
    }

    void Add(Position it, int sign)
    {
        if (totals is null) return;
        if (!totals.TryGetValue(it.Member, out var own)) totals[it.Member] = own = [];

        var key = new Key(it.Account, it.Isin, it.Cash.Currency, it.Date);
        var (quantity, cash) = own.GetValueOrDefault(key);

        own[key] = new(quantity + sign * it.Quantity, cash + sign * it.Cash.Amount);
        if (own[key] == default) own.Remove(key);
    }

    internal readonly record struct Key(ClearingAccount Account, Isin Isin, Currency Currency, LocalDate Date);

    internal readonly record struct Total(long Quantity, decimal Cash);
}
