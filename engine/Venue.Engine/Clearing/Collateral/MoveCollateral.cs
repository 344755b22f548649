namespace Venue.Engine.Clearing;

/// <summary>A deposit that has arrived or, if negative, a withdrawal of what is not required.</summary>
/// <param name="Asset">A currency code, or the ISIN of sovereign debt.</param>
[Stored("clearing/move-collateral")]
internal sealed record MoveCollateral(MemberId Member, Purpose Purpose, string Asset, decimal Amount)
    : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Members.TryGetValue(Member, out var member)) return ClearingRefusals.UnknownMember(Member);

        var asset = Asset.Trim().ToUpperInvariant();
        if ((MoneyMarket.CheckAmount(Math.Abs(Amount)) ?? Check(house, member, asset, context)) is { } refusal)
            return refusal;

        var cover = Cover.Of(house, Member, Purpose).With(asset, Amount);
        var shortfall = cover.Required - cover.Worth(house, context.Today);
        var isHeldBack = member.Insolvent && house.Positions.Values.Any(position => position.Member == Member);
        var isExposed = Amount < 0
            && house.Exposure(Member, context.Today, []) > house.Limit(Member, context.Today, changed: cover);
        if (Amount < 0 && (cover.Assets.GetValueOrDefault(asset) < 0 || shortfall > 0 || isHeldBack || isExposed))
            return new Refusal(
                "not-in-excess", "Only what is on deposit and not required can be withdrawn.", Field: "amount");

        if (!house.Calls.TryGetValue(cover.Id, out var call)) return new CoverChanged(cover);

        var answered = shortfall > 0
            ? call with { Outstanding = shortfall }
            : call with { Outstanding = 0, Status = CollateralCallStatus.Paid };
        return Decision.Of(new CoverChanged(cover), new CollateralCallChanged(
            answered, WasMissed: call.Status is CollateralCallStatus.Missed));
    }

    Refusal? Check(ClearingHouse house, ClearingMember member, string asset, Context context)
    {
        if (!Isin.TryParse(asset, out var isin))
        {
            return !member.Accepts(new(asset)) ? Ineligible("Cash is taken in EUR, GBP or USD.")
                : house.HasRate(new(asset)) ? null
                : ClearingRefusals.NoRate(new(asset));
        }

        if (Purpose is Purpose.GuaranteeFund) return Ineligible("The guarantee fund takes only cash.");
        if (house.Instruments.GetValueOrDefault(isin) is not { Sovereign: true, Price: not null } security
            || !house.HasRate(security.Currency))
            return Ineligible("Only sovereign debt with a price is taken.");
        if (Amount > 0 && (house.Redemptions.ContainsKey(isin) || house.Successors.ContainsKey(isin)))
            return Ineligible($"{isin} was redeemed or replaced.");

        return Purpose is Purpose.InteroperatingFund && context.Now > VenueTime.InLondon(context.Today, 13)
            ? ClearingRefusals.Bad("too-late", "Debt is substituted for cash until 13:00, London time.", "VI", "asset")
            : null;
    }

    static Refusal Ineligible(string message) => ClearingRefusals.Bad("not-acceptable", message, "V, VI", "asset");
}
