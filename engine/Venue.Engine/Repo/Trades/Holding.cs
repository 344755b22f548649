namespace Venue.Engine.Repo;

/// <summary>One security in a trade, and the cash that was paid for it (4.3.4).</summary>
/// <param name="Cash">Its worth with accrued interest, less the haircut. A substitute takes over the cash.</param>
/// <param name="From">When it is delivered to the buyer.</param>
/// <param name="Until">When it goes back early, for a substitute.</param>
internal sealed record Holding(
    Isin Isin,
    string Name,
    BondTerms Bond,
    long Nominal,
    decimal Price,
    decimal AccruedInterest,
    decimal Cash,
    LocalDate From,
    bool IsSubstitute = false,
    LocalDate? Until = null)
{
    /// <summary>When it is redeemed and its cash repaid, while the rest of the trade runs on.</summary>
    public LocalDate? Redeemed { get; init; }

    public static Holding Of(RepoSecurity security, long nominal, SftTerms terms)
    {
        var (bond, price, start) = (security.Bond, security.Price!.Value, terms.StartDate);
        var share = terms.Type is TradeType.SecuritiesLending ? 100 + terms.Haircut : 100 - terms.Haircut;

        return new Holding(
            security.Isin,
            security.Name,
            bond,
            nominal,
            price,
            Cents.Round(bond.AccruedInterest(nominal, start)),
            Cents.Round(bond.Value(nominal, price, start) * share / 100),
            start);
    }

    /// <summary>Enough of another security to be worth what this one is now, with accrued interest (10.2.3).</summary>
    /// <param name="latest">This one's price.</param>
    public Holding Substitute(RepoSecurity security, decimal latest, LocalDate from)
    {
        var (bond, price) = (security.Bond, security.Price!.Value);
        var worth = Bond.Value(Nominal, latest, from);
        var nominal = (long)Math.Ceiling(worth * 100 / (price + bond.AccruedInterest(100, from)));
        var accrued = Cents.Round(bond.AccruedInterest(nominal, from));

        return new Holding(security.Isin, security.Name, bond, nominal, price, accrued, Cash, from, IsSubstitute: true);
    }

    /// <summary>The day on which its cash is repaid, if the trade ends on this one.</summary>
    public LocalDate? EndBy(LocalDate? end) => end < Redeemed ? end : Redeemed ?? end;

    /// <summary>The coupons that the buyer receives while it has this security.</summary>
    public IEnumerable<(LocalDate Date, decimal Amount)> Coupons(LocalDate? end) => Bond
        .Coupons(Nominal, From, Until ?? EndBy(end) ?? Bond.MaturityDate.PlusDays(-1))
        .Select(coupon => (coupon.Date, Cents.Round(coupon.Amount)));
}
