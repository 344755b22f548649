namespace Venue.Engine.Clearing;

/// <summary>A trade to which the clearing house has become both sides.</summary>
/// <param name="Irrevocable">From then, or a party's insolvency, only an opposite trade undoes it (VII).</param>
internal sealed record ClearedTrade(Leg Leg, LocalDate TradeDate, Instant Accepted, Instant Irrevocable)
{
    public LocalDate Date => Leg.Date;

    /// <param name="sign">Minus one books the opposite.</param>
    public void Book(ClearingHouse house, Booking booking, int sign = 1)
    {
        Side(Leg.Receiver, Leg.ForReceiversClient, Leg.ReceiversAccount, 1);
        Side(Leg.Deliverer, Leg.ForDeliverersClient, Leg.DeliverersAccount, -1);

        void Side(MemberId member, bool forClient, string? holding, int direction)
        {
            var choices = house.Members[member].Choices;
            var (account, level) = forClient
                ? (ClearingAccount.Client, choices.Client)
                : (ClearingAccount.House, choices.House);
            var isGross = level is NettingLevel.Gross;
            var isAggregated =
                level is NettingLevel.Aggregate && house.Instruments[Leg.Isin].Market is HomeMarket.Spain;
            var side = new Position(
                "", member, account, Leg.Isin, sign * direction * Leg.Quantity, Leg.Cash * (sign * direction),
                TradeDate, Leg.Date, isGross ? Leg.TradeId : null)
            {
                Holding = holding,
            };

            // A repo can be changed or undone after its collateral was called.
            if (side.Quantity != 0 && house.Redemptions.TryGetValue(house.LatestIsin(Leg.Isin), out var redemption))
            {
                RedeemPositions.ToCash(booking, side with { Id = Leg.Id }, redemption);
                return;
            }

            booking.Net(
                side,
                isGross ? $"{Leg.Id}{direction:+0;-0}" : !isAggregated ? "net" : direction > 0 ? "buys" : "sales");
        }
    }
}

/// <summary>Accepts legs for clearing. Those of one trade stand or fall together.</summary>
[Stored("clearing/novate")]
internal sealed record Novate(IReadOnlyList<Leg> Legs) : ICommand<ClearingHouse>
{
    public static string? WhyNot(ClearingHouse house, Leg leg)
    {
        // The reason reaches both parties, so it does not say which of them it is.
        if (!house.ActsFor(leg.Deliverer) || !house.ActsFor(leg.Receiver))
            return "It does not act for one of the parties.";

        if (house.Instruments.GetValueOrDefault(leg.Isin) is not { Price: not null } security)
            return "It has no price for the security.";

        return house.HasRate(leg.Cash.Currency) && house.HasRate(security.Currency)
            ? null
            : "It has no exchange rate for the currency.";
    }

    /// <summary>
    /// A new trade needs cover. What is already running is never rejected for lack of it: the calls see to that.
    /// </summary>
    /// <param name="legs">The trade's, and those that are being accepted with it.</param>
    public static string? WhyUncovered(ClearingHouse house, Leg first, IReadOnlyList<Leg> legs, LocalDate today) =>
        new[] { first.Deliverer, first.Receiver }.All(party => house.CanTakeOn(party, legs, today))
            ? null
            : "One of the parties lacks a payment bank, its contribution, or the collateral for it.";

    public static bool OpensTrade(Leg leg) => leg.Id == leg.TradeId || leg.Id.EndsWith("-L1", StringComparison.Ordinal);

    public static Decision Accept(ClearingHouse house, IEnumerable<Leg> legs, LocalDate tradeDate, Context context)
    {
        var (events, booking) = (new List<IEvent>(), new Booking(house, context.Today));
        var irrevocable = Instant.Max(context.Now, ClearingDay.CutOff(context.Today));

        foreach (var leg in legs)
        {
            var trade = new ClearedTrade(leg, tradeDate, context.Now, irrevocable);
            trade.Book(house, booking);
            events.Add(new TradeNovated(trade));
        }

        return Decision.Of([.. events, .. booking.Done()]);
    }

    public Decision Decide(ClearingHouse house, Context context)
    {
        // A coupon that a repo hands on, or a leg that is restated, belongs to a trade that was accepted already.
        var rejected = Legs.Where(leg => leg is { Quantity: not 0, Restated: not true } || !IsKnown(house, leg))
            .Select(leg => (Leg: leg, Reason: WhyNot(house, leg)))
            .Where(each => each.Reason is not null)
            .DistinctBy(each => each.Leg.TradeId)
            .ToDictionary(each => each.Leg.TradeId!, each => new TradeRejected(each.Leg, each.Reason!));

        foreach (var first in Legs.Where(leg => OpensTrade(leg) && leg.Restated is not true))
        {
            var live = Legs.Where(leg => !rejected.ContainsKey(leg.TradeId!)).ToList();
            if (live.Contains(first) && WhyUncovered(house, first, live, context.Today) is { } reason)
                rejected[first.TradeId!] = new TradeRejected(first, reason);
        }

        var accepted = Accept(house, Legs.Where(leg => !rejected.ContainsKey(leg.TradeId!)), context.Today, context);

        return Decision.Of([.. rejected.Values, .. accepted.Events]);
    }

    static bool IsKnown(ClearingHouse house, Leg leg) =>
        house.Members.ContainsKey(leg.Deliverer) && house.Members.ContainsKey(leg.Receiver)
            && house.Instruments.ContainsKey(leg.Isin);
}

[Stored("clearing/trade-novated")]
internal sealed record TradeNovated(ClearedTrade Trade) : Event<ClearingHouse>, ICharges
{
    /// <summary>Billing charges one reference once, so a repo pays for its first leg alone.</summary>
    public IEnumerable<Charge> Charges(StreamId source) => new[] { Trade.Leg.Deliverer, Trade.Leg.Receiver }
        .Where(_ => Novate.OpensTrade(Trade.Leg))
        .Distinct()
        .Select(party => new Charge(
            party, Fee.Clearing, Market.Clearing, Trade.Leg.TradeId!, $"Clearing {Trade.Leg.TradeId}")
        {
            Value = Trade.Leg.Cash,
        });

    public override void Apply(ClearingHouse house)
    {
        if (ClearingDay.IsIdle(house)) house.LastStep = Trade.Accepted;
        house.Trades[Trade.Leg.Id] = Trade;
    }
}

/// <summary>A trade from the order book then settles between its parties. A repo is void.</summary>
[Stored("clearing/trade-rejected")]
internal sealed record TradeRejected(Leg Leg, string Reason) : Event<ClearingHouse>, IRejectsTrade, IPublishesLegs
{
    public string TradeId => Leg.TradeId!;

    public IEnumerable<Leg> Legs() => Leg.Id == Leg.TradeId ? [Leg with { Cleared = false }] : [];

    public override void Apply(ClearingHouse house) { }
}
