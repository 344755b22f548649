namespace Venue.Engine.Clearing;

/// <summary>Deposits for each are kept apart (Procedures V and VI).</summary>
internal enum Purpose
{
    HouseMargin,
    ClientMargin,
    GuaranteeFund,
    InteroperatingFund,
}

/// <summary>What a participant must have on deposit for one purpose, in its currency, and what it has.</summary>
/// <param name="Assets">Cash by currency code, and sovereign debt by ISIN.</param>
internal sealed record Cover(
    MemberId Member,
    Purpose Purpose,
    IReadOnlyDictionary<string, decimal> Assets,
    decimal Required = 0,
    decimal SpecialCharge = 0,
    string? SpecialReason = null)
{
    public string Id => IdOf(Member, Purpose);

    public static string IdOf(MemberId member, Purpose purpose) => $"{member}-{purpose.Word()}";

    public static Purpose For(ClearingAccount account) =>
        account is ClearingAccount.House ? Purpose.HouseMargin : Purpose.ClientMargin;

    public static Cover Of(ClearingHouse house, MemberId member, Purpose purpose) =>
        house.Covers.GetValueOrDefault(IdOf(member, purpose))
            ?? new(member, purpose, new Dictionary<string, decimal>());

    /// <summary>Each deposit of a security becomes so much of another asset.</summary>
    /// <param name="outturn">For a participant's nominal. With none, its deposit stays as it is.</param>
    public static IEnumerable<IEvent> Replace(
        ClearingHouse house, Isin isin, Func<MemberId, decimal, (string Asset, decimal Amount)?> outturn) =>
        from cover in house.Covers.InOrder()
        let held = cover.Assets.GetValueOrDefault($"{isin}")
        let next = held == 0 ? null : outturn(cover.Member, held)
        where next is not null
        select new CoverChanged(cover.With($"{isin}", -held).With(next.Value.Asset, next.Value.Amount));

    /// <summary>After haircuts for securities, and for any currency but the participant's own.</summary>
    public decimal Worth(ClearingHouse house, LocalDate today) => Cents.Round(Assets.Sum(asset =>
    {
        var security = Isin.TryParse(asset.Key, out var isin) ? house.Instruments[isin] : null;
        var (currency, own) = (security?.Currency ?? new Currency(asset.Key), house.Members[Member].Currency);
        var value = security?.Value(
            asset.Value, security.Price!.Value, today) * (100 - house.Settings.BondHaircut) / 100 ?? asset.Value;

        return house.Convert(value, currency, own) * (
            currency == own ? 100 : 100 - house.Settings.CurrencyHaircut) / 100;
    }));

    public Cover With(string asset, decimal more)
    {
        var assets = new SortedDictionary<string, decimal>(Assets.ToDictionary(), StringComparer.Ordinal);
        if ((assets[asset] = assets.GetValueOrDefault(asset) + more) == 0) assets.Remove(asset);

        return this with { Assets = assets };
    }
}

[Stored("clearing/cover-changed")]
internal sealed record CoverChanged(Cover Cover) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Covers[Cover.Id] = Cover;
}

/// <summary>
/// A charge at the clearing house's discretion, from the next margin run until it is set to zero (V).
/// </summary>
[Stored("clearing/set-special-charge")]
internal sealed record SetSpecialCharge(MemberId Member, ClearingAccount Account, decimal Amount, string Reason)
    : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context)
    {
        if (!house.Members.ContainsKey(Member)) return ClearingRefusals.UnknownMember(Member);
        if ((MoneyMarket.CheckAmount(Amount == 0 ? null : Amount) ?? Text.Required(Reason, "reason")) is { } refusal)
            return refusal;

        return new CoverChanged(Cover.Of(house, Member, Cover.For(Account)) with
        {
            SpecialCharge = Amount,
            SpecialReason = Amount == 0 ? null : Reason,
        });
    }
}
