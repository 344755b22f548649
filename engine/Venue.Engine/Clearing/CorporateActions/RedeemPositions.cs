namespace Venue.Engine.Clearing;

/// <summary>
/// At a redemption each open position becomes two payments: its own cash, and the redemption money in place of the
/// securities (Procedure IV.2.A; Malta Stock Exchange Bye-laws, Appendix 7.8, 3.2).
/// </summary>
[Stored("clearing/redeem-positions")]
internal sealed record RedeemPositions(Distribution Action) : ICommand<ClearingHouse>
{
    public static void ToCash(Booking booking, Position position, Distribution redemption)
    {
        var date = LocalDate.Max(booking.Today, LocalDate.Max(position.Date, redemption.PaymentDate));

        if (position.Cash.Amount != 0) booking.Pay(position, position.Cash, date);
        booking.Pay(position, -(redemption.Cash!.Value * position.Quantity).Rounded(), date);
    }

    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Instruments.ContainsKey(Action.Isin)) return Decision.Nothing;

        var booking = new Booking(house, context.Today);
        foreach (var position in house.PositionsIn(Action.Isin).Where(each => each.Quantity != 0))
        {
            booking.Put(position with { Status = PositionStatus.Replaced });
            ToCash(booking, position, Action);
        }

        var buyIns = house.BuyIns.InOrder().Where(buyIn => buyIn.Isin == Action.Isin)
            .Select(buyIn => new BuyInChanged(buyIn with { Stage = BuyInStage.Redeemed }));
        var proceeds = Action.Cash!.Value;
        var deposits = Cover.Replace(house, Action.Isin, (member, nominal) =>
            house.Members[member].Accepts(proceeds.Currency)
                ? (proceeds.Currency.Code, Cents.Round(nominal * proceeds.Amount))
                : null);

        return Decision.Of([.. buyIns, .. booking.Done(), .. deposits, new SecurityRedeemed(Action)]);
    }
}

/// <summary>The issuer pays for what was in the box, as it pays any holder.</summary>
[Stored("clearing/security-redeemed")]
internal sealed record SecurityRedeemed(Distribution Action) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        house.Redemptions[Action.Isin] = Action;
        house.Box.Remove(Action.Isin);
    }
}
