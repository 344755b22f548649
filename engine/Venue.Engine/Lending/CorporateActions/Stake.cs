namespace Venue.Engine.Lending;

/// <summary>Units that one party holds and the other would have held, as lender or as giver of collateral.</summary>
internal sealed record Stake(MemberId Owner, MemberId Holder, long Units, bool IsCollateral);

internal static class Stakes
{
    /// <summary>Without what is already on its way back, on which the depository raises its own claim.</summary>
    public static IEnumerable<Stake> StakesIn(this Loan loan, Isin isin)
    {
        var lent = loan.Quantity - loan.OnTheirWay.Sum(each => each.Quantity);
        var posted = (long)(loan.Collateral.Amount - loan.OnTheirWay.Sum(each => each.Collateral));

        if (loan.Isin == isin && lent > 0) yield return new(loan.Lender, loan.Borrower, lent, false);
        if (loan.Collateral.Security == isin && posted > 0) yield return new(loan.Borrower, loan.Lender, posted, true);
    }

    /// <summary>With more of an owner's shares in it, or fewer (6.5). None if there is no such stake left.</summary>
    public static Loan? Grown(this Loan? loan, MemberId owner, Isin isin, long shares) => loan switch
    {
        not null when loan.Lender == owner && loan.Isin == isin && loan.NotCalledBack > Math.Max(0, -shares) =>
            loan with { Quantity = loan.Quantity + shares },
        not null when loan.Borrower == owner && loan.Collateral.Security == isin && loan.Collateral.Amount > -shares =>
            loan with { Collateral = loan.Collateral with { Amount = loan.Collateral.Amount + shares } },
        _ => null,
    };
}
