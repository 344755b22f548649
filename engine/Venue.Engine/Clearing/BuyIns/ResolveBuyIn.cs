namespace Venue.Engine.Clearing;

/// <summary>The end of a buy-in: the failing position is closed, and its participant pays the difference.</summary>
internal abstract record ResolveBuyIn(string Id) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        var buyIn = house.BuyIns.Values.FirstOrDefault(each => each.Id == Id && each.Stage is BuyInStage.Ordered);
        if (buyIn is null || !house.Positions.TryGetValue(buyIn.Position, out var fail))
            return Refusal.Unknown("unknown-buy-in", "No such buy-in is on order.");

        var (security, date) = (house.Instruments[fail.Isin], house.CalendarOf(fail.Isin).After(context.Today));
        var booking = new Booking(house, context.Today);
        Money Worth(long units, decimal price) =>
            new(
                Cents.Round(house.Convert(security.Value(units, price, date), security.Currency, fail.Cash.Currency)),
                fail.Cash.Currency);

        if (Check(house, buyIn) is { } refusal) return refusal;

        var (ended, paid) = Replace(house, booking, buyIn with { Quantity = -fail.Quantity }, fail, date, Worth);
        var cost = paid + booking.Take(fail, -fail.Quantity).Cash;
        booking.Pay(fail, cost, date);

        return Decision.Of([new BuyInChanged(ended with { Cost = cost.Amount }), .. booking.Done()]);
    }

    protected abstract Refusal? Check(ClearingHouse house, ClearingBuyIn buyIn);

    /// <returns>The buy-in as it ends, and what the clearing house pays out for it.</returns>
    protected abstract (ClearingBuyIn, Money) Replace(
        ClearingHouse house,
        Booking booking,
        ClearingBuyIn buyIn,
        Position fail,
        LocalDate date,
        Func<long, decimal, Money> worth);
}

/// <summary>
/// The agent has bought the securities. They are delivered on the next day, and never netted (II.a, II.e).
/// </summary>
[Stored("clearing/execute-buy-in")]
internal sealed record ExecuteBuyIn(string Id, MemberId Seller, decimal Price) : ResolveBuyIn(Id)
{
    protected override Refusal? Check(ClearingHouse house, ClearingBuyIn buyIn)
    {
        if (Seller == buyIn.Member || !house.Members.ContainsKey(Seller))
            return new Refusal("bad-seller", "The seller must be another clearing participant.", Field: "seller");

        return Price <= 0 || Price > buyIn.LimitPrice
            ? ClearingRefusals.Bad(
                "beyond-limit", $"The price must be above 0 and at most {buyIn.LimitPrice}.", "II.c", "price")
            : null;
    }

    protected override (ClearingBuyIn, Money) Replace(
        ClearingHouse house,
        Booking booking,
        ClearingBuyIn buyIn,
        Position fail,
        LocalDate date,
        Func<long, decimal, Money> worth)
    {
        var cash = worth(buyIn.Quantity, Price);
        booking.Add(new(
            "", Seller, ClearingAccount.House, fail.Isin, fail.Quantity, -cash, fail.TradeDate, date, Origin: fail.Id)
        {
            FirstDue = fail.FirstDue ?? fail.Date,
        });

        return (buyIn with { Stage = BuyInStage.Executed, Price = Price }, cash);
    }
}

/// <summary>No securities can be had, so the oldest buyers are paid the limit price instead (II.d).</summary>
[Stored("clearing/discharge-buy-in")]
internal sealed record DischargeBuyIn(string Id) : ResolveBuyIn(Id)
{
    protected override Refusal? Check(ClearingHouse house, ClearingBuyIn buyIn) => null;

    protected override (ClearingBuyIn, Money) Replace(
        ClearingHouse house,
        Booking booking,
        ClearingBuyIn buyIn,
        Position fail,
        LocalDate date,
        Func<long, decimal, Money> worth)
    {
        var (left, paid) = (buyIn.Quantity, fail.Cash * 0);
        foreach (
            var buyer in house.PositionsIn(fail.Isin)
                .Where(each => each.Quantity > 0 && each.Cash.Currency == paid.Currency).TakeWhile(_ => left > 0))
        {
            var taken = booking.Take(buyer, Math.Min(left, buyer.Quantity));
            var compensation = worth(taken.Quantity, buyIn.LimitPrice);

            booking.Pay(buyer, taken.Cash - compensation, date);
            (left, paid) = (left - taken.Quantity, paid + compensation);
        }

        return (buyIn with { Stage = BuyInStage.Discharged, Price = buyIn.LimitPrice }, paid);
    }
}
