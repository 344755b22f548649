namespace Venue.Engine.Clearing;

internal enum LossKind
{
    ItalianDividend,
    VoluntaryEvent,
}

/// <summary>A seller's fail over a record or expiration date.</summary>
internal sealed record RecordedFail(LossKind Kind, MemberId Member, Money Value, LocalDate Date)
{
    public static RecordedFail[] Of(
        ClearingHouse house, IEnumerable<Position> positions, LossKind kind, LocalDate date) =>
    [
        .. positions.Where(each => each is { Quantity: < 0, Cash.Amount: < 0 } && each.Date <= date && house.HasRate(
            each.Cash.Currency))
            .Select(each => new RecordedFail(kind, each.Member, -each.Cash, date)),
    ];
}

internal sealed record LossShare(string Participant, decimal Amount)
{
    public Charge Charge(Currency currency, string reference, string text) =>
        new(new MemberId(Participant), Fee.Other, Market.Clearing, reference, text) { Amount = new(Amount, currency) };
}

/// <summary>
/// A loss on the clearing house's own holding falls on those who failed in the three months before (IV.4).
/// </summary>
internal static class LossAllocation
{
    public static Refusal NoFails { get; } = ClearingRefusals.Bad(
        "no-fails",
        "Nobody failed in the three months up to that date, so the loss cannot be allocated.",
        "IV.4",
        "date");

    /// <summary>
    /// In proportion to the values failed. Shares are rounded down, and the cents left go to the largest remainders.
    /// Someone whose fails are all outside the period gets nothing. It is empty if everyone's are.
    /// </summary>
    public static IReadOnlyList<LossShare> Of(
        decimal loss, LocalDate date, IEnumerable<(string Participant, decimal Value, LocalDate Date)> fails)
    {
        var values = fails.AggregateBy(
            fail => fail.Participant,
            0m,
            (sum, fail) => sum + (fail.Date <= date && fail.Date >= date.PlusMonths(-3) ? fail.Value : 0)).ToList();
        if (values.Sum(each => each.Value) is not (> 0 and var total)) return [];

        var exact = values.ConvertAll(each => loss * each.Value / total * 100);
        var favoured = exact.Index().OrderByDescending(each => each.Item % 1)
            .Take((int)(loss * 100 - exact.Sum(Math.Floor)))
            .Select(each => each.Index)
            .ToHashSet();

        return
        [
            .. values.Select((each, place) => new LossShare(
                each.Key, Cents.Round((Math.Floor(exact[place]) + (favoured.Contains(place) ? 1 : 0)) / 100))),
        ];
    }
}

[Stored("clearing/allocate-loss")]
internal sealed record AllocateLoss(string Id, LossKind Kind, Money Loss, LocalDate Date) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (MoneyMarket.CheckAmount(Loss.Amount) is { } refusal) return refusal;

        // Values in other currencies are compared at the rates of the Calculation Date.
        var fails = house.Fails.FindAll(fail => fail.Kind == Kind && fail.Date <= Date);
        var rates = fails.Select(fail => fail.Value.Currency).Distinct()
            .ToDictionary(it => it, it => house.RateOn(it, Date));
        if (fails.Find(fail => rates[fail.Value.Currency] is null) is { } unrated)
            return ClearingRefusals.NoRate(unrated.Value.Currency);

        var shares = LossAllocation.Of(Loss.Amount, Date, fails.Select(fail =>
            (fail.Member.Code, Cents.Round(fail.Value.Amount / rates[fail.Value.Currency]!.Value), fail.Date)));

        return shares.Count == 0
            ? LossAllocation.NoFails
            : new LossAllocated(Id, Loss.Currency, [.. shares.Where(share => share.Amount > 0)]);
    }
}

[Stored("clearing/loss-allocated")]
internal sealed record LossAllocated(string Id, Currency Currency, IReadOnlyList<LossShare> Shares)
    : Event<ClearingHouse>, ICharges
{
    public IEnumerable<Charge> Charges(StreamId source) =>
        Shares.Select(share => share.Charge(Currency, Id, "Share of a corporate action loss"));

    public override void Apply(ClearingHouse house) { }
}
