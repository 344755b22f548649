namespace Venue.Engine.Clearing;

/// <summary>What a participant needs before it can clear anything (Procedures V, VI and XI, 2.1).</summary>
internal enum ClearingNeed
{
    PaymentBank,
    Contribution,
    Collateral,
}

/// <summary>
/// Margin is called after the trade, so until then a limit keeps what a participant may take on in step with what it
/// has deposited. The Procedures leave its size to the clearing house.
/// </summary>
internal static class ExposureLimit
{
    public static IEnumerable<ClearingNeed> Needs(this ClearingHouse house, MemberId id, LocalDate today)
    {
        var (member, fund) = (house.Members[id], Cover.Of(house, id, Purpose.GuaranteeFund));
        var contributed = fund.Assets.Sum(cash => house.Convert(cash.Value, new(cash.Key), Currency.Eur));

        if (member.Banks.GetValueOrDefault(member.Currency) is not { } bic || !house.Banks[bic].Serves(id, today))
            yield return ClearingNeed.PaymentBank;

        // Once a contribution has been assessed, the calls keep it up.
        var isAssessed = fund.Required > 0 && contributed > 0;
        if (contributed < house.Settings.MinimumContribution && !isAssessed && !member.Profile.IsClearingHouse)
            yield return ClearingNeed.Contribution;

        if (Enum.GetValues<ClearingAccount>().All(it => Cover.Of(house, id, Cover.For(it)).Assets.Count == 0))
            yield return ClearingNeed.Collateral;
    }

    /// <summary>A trade that lowers a participant's exposure needs no room.</summary>
    public static bool CanTakeOn(this ClearingHouse house, MemberId id, IReadOnlyList<Leg> legs, LocalDate today) =>
        !house.Needs(id, today).Any()
        && house.Exposure(id, today, legs) is var after
        && (after <= house.Limit(id, today) || after <= house.Exposure(id, today, []));

    /// <summary>In its currency: a multiple of all that it has on deposit.</summary>
    /// <param name="changed">A deposit as it would stand.</param>
    public static decimal Limit(this ClearingHouse house, MemberId id, LocalDate today, Cover? changed = null) =>
        Cents.Round((house.Members[id].Profile.ExposureMultiple ?? house.Settings.ExposureMultiple)
            * Enum.GetValues<Purpose>()
                .Select(purpose => purpose == changed?.Purpose ? changed : Cover.Of(house, id, purpose))
                .Sum(cover => cover.Worth(house, today)));

    /// <summary>
    /// In its currency: each account's unrealised loss, and the haircut on the most that will be open in each security.
    /// A repo's legs cancel out only until the first has settled.
    /// </summary>
    public static decimal Exposure(this ClearingHouse house, MemberId id, LocalDate today, IReadOnlyList<Leg> more)
    {
        var (currency, exposure) = (house.Members[id].Currency, 0m);

        foreach (var account in house.Open.Of(id, house).Concat(Sides(house, id, more)).GroupBy(it => it.Key.Account))
        {
            var loss = account.Sum(it => Cents.Round(house.Convert(it.Value.Cash, it.Key.Currency, currency)));

            foreach (var totals in account.GroupBy(it => it.Key.Isin))
            {
                var (security, open, most) = (house.Instruments[totals.Key], 0L, 0L);
                var days = totals.GroupBy(it => it.Key.Date, it => it.Value.Quantity).OrderByDescending(it => it.Key);
                foreach (var day in days) most = Math.Max(most, Math.Abs(open += day.Sum()));

                decimal Worth(long units) => units == 0 ? 0 : Cents.Round(
                    house.Convert(security.Value(units, security.Price!.Value, today), security.Currency, currency));

                loss -= Worth(open);
                exposure += Worth(most) * house.Settings.HaircutOf(security) / 100;
            }

            exposure += Math.Max(0, loss);
        }

        return Cents.Round(exposure);
    }

    static IEnumerable<KeyValuePair<OpenTotals.Key, OpenTotals.Total>> Sides(
        ClearingHouse house, MemberId id, IReadOnlyList<Leg> legs) =>
        from leg in legs
        from sign in (int[])[1, -1]
        where (sign > 0 ? leg.Receiver : leg.Deliverer) == id
        let forClient = sign > 0 ? leg.ForReceiversClient : leg.ForDeliverersClient
        let account = forClient ? ClearingAccount.Client : ClearingAccount.House
        select KeyValuePair.Create(
            new OpenTotals.Key(account, house.LatestIsin(leg.Isin), leg.Cash.Currency, leg.Date),
            new OpenTotals.Total(sign * leg.Quantity, sign * leg.Cash.Amount));
}
