namespace Venue.Engine.Lending;

internal enum LoanStatus
{
    Proposed,
    Open,
    Returned,
    Declined,
    ClosedOut,
}

/// <summary>Securities on their way back, with their share of the collateral.</summary>
internal sealed record Return(string Leg, LocalDate Date, long Quantity, decimal Collateral, bool Instructed = false);

/// <param name="EndDate">None if it runs until recalled or returned.</param>
/// <param name="FeeRate">Percent a year of the securities' daily value, to the lender (7.1).</param>
/// <param name="RebateRate">Percent a year of cash collateral, to the borrower (7.2).</param>
/// <param name="Margin">Percent by which the collateral must exceed the securities' value.</param>
/// <param name="Value">Of the securities, at the last mark.</param>
/// <param name="AccruedTo">The first day for which fee and rebate have not been counted.</param>
/// <param name="Accrued">This month's fee less its rebate, unrounded.</param>
internal sealed record Loan(
    string Id,
    MemberId ProposedBy,
    MemberId Lender,
    MemberId Borrower,
    Isin Isin,
    Currency Currency,
    long Quantity,
    LocalDate StartDate,
    LocalDate? EndDate,
    decimal FeeRate,
    decimal RebateRate,
    decimal Margin,
    Collateral Collateral,
    decimal Value,
    LocalDate AccruedTo,
    decimal Accrued = 0,
    LoanStatus Status = LoanStatus.Proposed)
{
    public const string Prefix = "SL";

    public IReadOnlyList<Return> Returns { get; init; } = [];

    /// <summary>
    /// What the borrower has offered instead of the collateral (5.3). Its amount is worked out on acceptance.
    /// </summary>
    public Collateral? Alternative { get; init; }

    /// <summary>How many legs it has had, which numbers the next.</summary>
    public int LegCount { get; init; }

    /// <summary>The code of the principal, if the lender is its agent.</summary>
    public string? Principal { get; init; }

    /// <summary>At the last mark: the sums that the borrower had not paid, less the lender's (5.4).</summary>
    public decimal? Unpaid { get; init; }

    public string Agreement => Lending.Agreement.IdOf(Lender, Borrower, Currency, Principal);

    public IEnumerable<string> LegIds => Enumerable.Range(1, LegCount).Select(number => $"{Id}-L{number}");

    /// <summary>The returns that have been sent for settlement.</summary>
    public IEnumerable<Return> OnTheirWay => Returns.Where(each => each.Instructed);

    public IReadOnlyList<MemberId> Parties => [Lender, Borrower];

    public long NotCalledBack => Quantity - Returns.Sum(each => each.Quantity);

    public decimal Required => Math.Max(0, Cents.Round(Value * (100 + Margin) / 100) + (Unpaid ?? 0));

    public static bool IsId(string? id) => Reference.Is(Prefix, id);

    public static Loan? Find(LoanBook book, string id, Actor? actor) =>
        book.Loans.TryGetValue(id, out var loan) && loan.Parties.Any(party => party == actor?.Member) ? loan : null;

    public static IEnumerable<Due> Agenda(LoanBook book) => book.Loans.Values.SelectMany(loan => (IEnumerable<Due>)
    [
        .. Redemption.Agenda(book, loan),
        .. StartPostponed.Agenda(book, loan),
        .. loan.Status is LoanStatus.Proposed
            ? [Due.After(loan.StartDate, _ => new LoanDeclined(loan with { Status = LoanStatus.Declined }))]
            : Returning.Agenda(book, loan).Concat(LetterOfCredit.Agenda(loan)),
    ]);

    /// <summary>The share of the collateral that goes back with some of the securities.</summary>
    public decimal CollateralFor(long units)
    {
        var share = (Collateral.Amount - OnTheirWay.Sum(each => each.Collateral)) * units
            / (Quantity - OnTheirWay.Sum(each => each.Quantity));

        return Collateral.Security is null ? Cents.Round(share) : Math.Floor(share);
    }

    public Loan With(LetterOfCredit letter) => this with { Collateral = Collateral with { Letter = letter } };

    /// <summary>With nothing left on either side.</summary>
    public Loan Ended() => this with
    {
        Status = LoanStatus.Returned,
        Quantity = 0,
        Value = 0,
        Accrued = 0,
        Unpaid = null,
        Returns = [],
        Alternative = null,
        Collateral = Collateral with { Amount = 0 },
    };
}

/// <summary>A step in a loan's life, with the loan as it then stands and whatever must be settled for it.</summary>
internal abstract record LoanEvent(Loan Loan) : Event<LoanBook>, IPublishesLegs
{
    public IReadOnlyList<Leg> Published { get; init; } = [];

    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    /// <summary>Those of its legs that give securities back.</summary>
    public IReadOnlyList<Redelivery>? Redeliveries { get; init; }

    /// <summary>One sentence for the loan's history.</summary>
    public abstract string Story { get; }

    public IEnumerable<Leg> Legs() => Published;

    public IEnumerable<string> WithdrawnLegs() => Withdrawn;

    /// <summary>The same step, with legs that get the loan's next numbers.</summary>
    public LoanEvent Settling(params IEnumerable<Leg> legs)
    {
        var numbered = legs.Where(leg => leg.Quantity != 0 || leg.Cash.Amount != 0)
            .Select((leg, index) => leg.Id == "" ? leg with { Id = $"{Loan.Id}-L{Loan.LegCount + index + 1}" } : leg)
            .ToList();

        return this with
        {
            Loan = Loan with { LegCount = Loan.LegCount + numbered.Count },
            Published = numbered,
            Redeliveries = Redelivery.Among(numbered, Loan).ToList() is [_, ..] back ? back : null,
        };
    }

    public override void Apply(LoanBook book)
    {
        if (Loan.Status is LoanStatus.Proposed or LoanStatus.Open) book.Loans[Loan.Id] = Loan;
        else book.Loans.Remove(Loan.Id);

        if (Loan.Status is LoanStatus.Returned or LoanStatus.ClosedOut) book.Ended[Loan.Id] = Loan.Agreement;

        foreach (var leg in Withdrawn)
        {
            book.Redeliveries.Remove(leg);
            book.Unpaid.Remove(leg);
        }

        UnpaidSum.Follow(book, Published);
        foreach (var it in Redeliveries ?? [])
        {
            if (book.Securities[it.Leg.Isin].HeldHere) book.Redeliveries[it.Leg.Id] = it;
        }
    }
}
