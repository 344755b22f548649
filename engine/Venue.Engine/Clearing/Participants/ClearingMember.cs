using Venue.Engine.Membership;

namespace Venue.Engine.Clearing;

/// <summary>Procedure IX, 2.2.b. Outside Spain, aggregating is netting.</summary>
internal enum NettingLevel
{
    Net,

    /// <summary>Purchases together, and sales together.</summary>
    Aggregate,

    /// <summary>Trade for trade.</summary>
    Gross,
}

/// <summary>What a participant chooses.</summary>
/// <param name="Currency">Of its margin and contributions.</param>
/// <param name="RegistrationName">Its default in Spain: a BIC or a COD number.</param>
/// <param name="SettlementAgent">Who settles for it in Spain, if it does not itself.</param>
internal sealed record ClearingChoices(
    Currency Currency,
    NettingLevel House = default,
    NettingLevel Client = default,
    string? RegistrationName = null,
    Bic? SettlementAgent = null);

/// <summary>What the clearing house decides of it (Procedures V and VI). Sums are in its currency.</summary>
/// <param name="ExcessCapital">Its excess regulatory capital. Without it, there is no capital risk premium.</param>
/// <param name="RatingFactor">Its risk rating multiplies its contribution, and adds the amount after it.</param>
/// <param name="Interoperates">It trades on an interoperating platform.</param>
/// <param name="IsClearingHouse">A qualified financial institution: it pays margin later, and to no fund.</param>
/// <param name="Requires">What that institution requires of this clearing house, in euro.</param>
/// <param name="ExposureMultiple">In place of the clearing house's general one.</param>
/// <param name="TreatyRate">As a buyer it is due a market's treaty rate on claims (IV.2.B).</param>
internal sealed record RiskProfile(
    decimal? ExcessCapital = null,
    decimal RatingFactor = 1,
    decimal RatingAmount = 0,
    bool PremiumWaived = false,
    bool Interoperates = false,
    bool IsClearingHouse = false,
    decimal Requires = 0,
    decimal? ExposureMultiple = null,
    bool TreatyRate = false);

/// <param name="Banks">The BIC of its payment bank for each currency (Procedure XI).</param>
internal sealed record ClearingMember(
    Standing Standing,
    ClearingChoices Choices,
    RiskProfile Profile,
    IReadOnlyDictionary<Currency, string> Banks,
    bool Insolvent = false)
{
    public MemberId Id => Standing.Member;

    public Currency Currency => Choices.Currency;

    public bool Accepts(Currency currency) =>
        currency.Code is "EUR" or "GBP" or "USD" || (currency.Code is "CHF" && Profile.IsClearingHouse);
}

[Stored("clearing/member-changed")]
internal sealed record ClearingMemberChanged(ClearingMember Member) : Event<ClearingHouse>
{
    public override void Apply(ClearingHouse house) => house.Members[Member.Id] = Member;
}

[Stored("clearing/note-standing")]
internal sealed record NoteClearingStanding(Standing Standing) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context) => new ClearingStandingNoted(Standing);
}

/// <summary>A suspension stops new trades from being accepted. Open positions run on.</summary>
[Stored("clearing/standing-noted")]
internal sealed record ClearingStandingNoted(Standing Standing) : Event<ClearingHouse>, ITakesStanding
{
    public override void Apply(ClearingHouse house) => house.Members[Standing.Member] =
        house.Members.TryGetValue(Standing.Member, out var known)
            ? known with { Standing = Standing }
            : new(Standing, new(Currency.Eur), new(), new Dictionary<Currency, string>());
}

/// <summary>
/// From a participant's insolvency, its trades are irrevocable and no more are accepted (Procedure VII).
/// </summary>
[Stored("clearing/cease-to-act")]
internal sealed record CeaseToAct(MemberId Member) : ICommand<ClearingHouse>
{
    public Decision Decide(ClearingHouse house, Context context) => house.Members.TryGetValue(Member, out var member)
        ? new ClearingMemberChanged(member with { Insolvent = true })
        : Decision.Nothing;
}
