namespace Venue.Engine.Clearing;

/// <summary>A participant's contributions, in its currency (Procedure VI).</summary>
/// <param name="StressShare">Its part of the stress test's amount.</param>
/// <param name="Rated">That, or the minimum, after its risk rating.</param>
/// <param name="CapitalRatio">Margin to excess capital. From 0.5 it is warned, and above 1 it pays the premium.</param>
internal sealed record FundShare(
    MemberId Member,
    Currency Currency,
    decimal Margin,
    decimal StressShare,
    decimal Rated,
    decimal? CapitalRatio,
    decimal Premium,
    decimal Interoperating)
{
    public decimal Contribution => Rated + Premium;
}

internal static class GuaranteeFund
{
    public static IEnumerable<IEvent> Run(ClearingHouse house, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var positions = house.Positions.Values.ToLookup(position => position.Member);
        var members = house.Members.Values
            .Where(member => positions.Contains(member.Id)
                || (!member.Insolvent && house.Covers.ContainsKey(Cover.IdOf(member.Id, Purpose.GuaranteeFund))))
            .OrderBy(member => member.Id.Code, StringComparer.Ordinal)
            .ToList();

        decimal InEuro(Position position) => house.Worth(position, Currency.Eur, today);

        var values = members.ToDictionary(
            member => member.Id,
            member => positions[member.Id].Select(each => (each.Isin, Value: InEuro(each))).ToList());
        var nets = values.ToDictionary(
            each => each.Key,
            each => each.Value.AggregateBy(one => one.Isin, 0m, (sum, one) => sum + one.Value).ToDictionary());
        var stress = StressTest.Of(
            house,
            [
                .. members.Select(
                    member => (
                        member.Id,
                        house.Convert(MarginOf(house, member), member.Currency, Currency.Eur),
                        nets[member.Id])),
            ],
            today);

        // The Procedure asks for a measure of volume and netting. This one is half gross value, and half net.
        var weights = members.Where(member => !member.Profile.IsClearingHouse).ToDictionary(
            member => member.Id,
            member => values[member.Id].Sum(one => Math.Abs(one.Value)) + nets[member.Id].Values.Sum(Math.Abs));
        return
        [
            new FundsSet(
                stress,
                [.. members.Where(member => weights.ContainsKey(member.Id)).Select(
                    member => ShareOf(house, member, stress.Amount, weights))]),
        ];
    }

    /// <summary>
    /// The excess of margin over capital, times the ratio of margin and contribution to it in whole percent.
    /// </summary>
    public static decimal Premium(decimal margin, decimal contribution, decimal capital) => margin <= capital
        ? 0.00m
        : Cents.Round(
            (margin - capital) * decimal.Round((margin + contribution) / capital, 2, MidpointRounding.AwayFromZero));

    static decimal MarginOf(ClearingHouse house, ClearingMember member) =>
        Cover.Of(house, member.Id, Purpose.HouseMargin).Required + Cover.Of(
            house, member.Id, Purpose.ClientMargin).Required;

    static FundShare ShareOf(
        ClearingHouse house, ClearingMember member, decimal stress, Dictionary<MemberId, decimal> weights)
    {
        var (profile, margin) = (member.Profile, MarginOf(house, member));
        decimal Own(decimal euro) => Cents.Round(house.Convert(euro, Currency.Eur, member.Currency));
        decimal Part(decimal euro, IEnumerable<decimal> all) =>
            all.Sum() is var sum and > 0 ? Own(euro * (weights[member.Id] / sum)) : 0.00m;

        var share = Part(stress, weights.Values);
        var rated = Cents.Round(
            Math.Max(share, Own(house.Settings.MinimumContribution)) * profile.RatingFactor + profile.RatingAmount);
        var premium = profile is { ExcessCapital: { } capital, PremiumWaived: false }
            ? Premium(margin, rated, capital)
            : 0.00m;
        var interoperating = Part(
            profile.Interoperates
                ? house.Members.Values.Where(each => each.Profile.IsClearingHouse).Sum(each => each.Profile.Requires)
                : 0,
            weights.Where(each => house.Members[each.Key].Profile.Interoperates).Select(each => each.Value));

        var ratio = profile.ExcessCapital is { } excess ? decimal.Round(margin / excess, 2) : (decimal?)null;
        return new FundShare(member.Id, member.Currency, margin, share, rated, ratio, premium, interoperating);
    }
}

[Stored("clearing/funds-set")]
internal sealed record FundsSet(StressTest Stress, IReadOnlyList<FundShare> Shares) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house)
    {
        foreach (var share in Shares)
        {
            Require(Cover.Of(house, share.Member, Purpose.GuaranteeFund) with { Required = share.Contribution });
            Require(Cover.Of(house, share.Member, Purpose.InteroperatingFund) with { Required = share.Interoperating });
        }

        void Require(Cover cover)
        {
            if (cover.Required > 0 || house.Covers.ContainsKey(cover.Id)) house.Covers[cover.Id] = cover;
        }
    }
}
