namespace Venue.Engine.Lending;

/// <summary>Something that one party owes the other after a default.</summary>
/// <param name="Security">None for cash.</param>
/// <param name="Amount">Units or cash. It is positive if the defaulter owes it.</param>
/// <param name="Currency">Of cash that is not in the agreement's currency.</param>
internal sealed record Obligation(Isin? Security, decimal Amount, Currency? Currency = null);

/// <summary>Every obligation falls due at once, is valued, and is set off into one sum (11.2).</summary>
/// <param name="ValueBy">The close of the fifth dealing day, when the latest prices are taken (11.3.b, 11.6).</param>
/// <param name="Balance">Once the account is taken: what the defaulter pays or, if negative, is paid.</param>
internal sealed record CloseOut(
    string Id,
    string Agreement,
    Instant Time,
    MemberId Defaulter,
    MemberId Other,
    string Ground,
    Currency Currency,
    IReadOnlyList<Obligation> Obligations,
    Instant ValueBy,
    decimal? Balance = null,
    LocalDate? PayableOn = null)
{
    const int ValuationDays = 5;

    /// <summary>The face of the letters of credit that the defaulter gave. They count for nothing (11.3).</summary>
    public decimal? DefaultersLetters { get; init; }

    public decimal? OthersLetters { get; init; }

    /// <summary>The part of the balance that is drawn on its payer's letters, outside the venue (11.2.c, d).</summary>
    public decimal? Drawn { get; init; }

    public static bool IsId(string? id) =>
        id is ['C', 'O', >= '0' and <= '9', ..] && id.Contains("-SL", StringComparison.Ordinal);

    public static IEnumerable<Due> Agenda(LoanBook book) => book.CloseOuts.Values.Select(closeOut =>
        new Due(closeOut.ValueBy, now => closeOut.TakeAccount(book, [], 0, VenueTime.DateOf(now))));

    /// <summary>As if it were the only loan (9.1.b, 9.2.b). All that is left of it may be its collateral.</summary>
    public static IEnumerable<IEvent> OfOneLoan(
        LoanBook book, string agreement, string loan, MemberId defaulter, string ground, Instant now) =>
        Begin(book, book.Agreements[agreement], id => id == loan, defaulter, ground, now);

    /// <param name="includes">Which of the agreement's loans, by id.</param>
    public static IEnumerable<IEvent> Begin(
        LoanBook book, Agreement agreement, Func<string, bool> includes, MemberId defaulter, string ground, Instant now)
    {
        var (today, obligations) = (VenueTime.DateOf(now), new List<Obligation>());
        var loans = book.Loans.InOrder()
            .Where(loan => loan.Agreement == agreement.Id && loan.Status is LoanStatus.Open && includes(loan.Id))
            .ToList();
        var unreturned = book.Redeliveries.InOrder()
            .Where(it => it.IsCollateral && it.Agreement == agreement.Id && includes(it.Leg.TradeId!))
            .Select(it => it.Leg)
            .Where(leg => leg.Date <= today)
            .ToList();

        foreach (var loan in loans)
        {
            var hasStarted = loan.StartDate <= today;
            if (hasStarted) obligations.AddRange(OwedUnder(book, loan, defaulter, today));

            yield return new LoanClosedOut(
                Fees.Accrue(book, loan, today).Loan with { Status = LoanStatus.ClosedOut }, ground)
            {
                Withdrawn = [.. hasStarted ? [] : loan.LegIds, .. loan.OnTheirWay.Select(each => each.Leg)],
            };
        }

        foreach (var leg in unreturned)
        {
            obligations.Add(new(leg.Isin, leg.Deliverer == defaulter ? leg.Quantity : -leg.Quantity));
            yield return new RedeliveryEnded(leg.Id, Withdrawn: true);
        }

        if (obligations.Count == 0) yield break;

        decimal? LettersOf(MemberId party) => loans
            .Where(loan => loan.Borrower == party && loan.StartDate <= today && loan.Collateral.Letter is not null)
            .Sum(loan => loan.CollateralValue(book, today)) is > 0 and var face ? face : null;

        yield return new CloseOutChanged(new CloseOut(
            $"CO{now.ToUnixTimeMilliseconds()}-{loans.FirstOrDefault()?.Id ?? unreturned[0].TradeId}",
            agreement.Id,
            now,
            defaulter,
            agreement.Other(defaulter),
            ground,
            agreement.Currency,
            [.. obligations.GroupBy(each => each with { Amount = 0 }, (kind, all) =>
                kind with { Amount = all.Sum(each => each.Amount) })],
            LoanBook.CloseOf(book.Calendar.Plus(today, ValuationDays)))
        {
            DefaultersLetters = LettersOf(defaulter),
            OthersLetters = LettersOf(agreement.Other(defaulter)),
        });
    }

    /// <summary>
    /// The balance is payable on the next business day (11.2.b), with the other party's costs (11.7).
    /// </summary>
    public CloseOutChanged TakeAccount(
        LoanBook book, IReadOnlyList<DefaultPrice> prices, decimal costs, LocalDate today)
    {
        decimal Worth(Obligation owed)
        {
            if (owed.Security is not { } isin) return book.Convert(owed.Amount, owed.Currency ?? Currency, Currency);

            var security = book.Securities[isin];
            var price = prices.FirstOrDefault(each => each.Isin == isin)?.Price ?? security.Price;
            var value = (security with { Price = price }).Value(owed.Amount, VenueTime.DateOf(Time));
            return book.Convert(value, security.Currency, Currency);
        }

        var balance = Obligations.Sum(owed => Cents.Round(Worth(owed))) + costs;
        var letters = balance > 0 ? DefaultersLetters : OthersLetters;

        return new(this with
        {
            Balance = balance,
            Drawn = letters is { } face ? Math.Min(face, Math.Abs(balance)) : null,
            PayableOn = book.Calendar.After(today),
        });
    }

    static IEnumerable<Obligation> OwedUnder(LoanBook book, Loan loan, MemberId defaulter, LocalDate today)
    {
        var (accrued, payments) = Fees.Accrue(book, loan, today);
        var (sign, collateral) = (loan.Borrower == defaulter ? 1 : -1, loan.Collateral);

        // Securities that are collateral go back apart from a return, so they count only if that is still pending.
        var held = collateral.Amount - (collateral.IsCash ? 0 : loan.OnTheirWay.Sum(each => each.Collateral));

        yield return new(loan.Isin, sign * loan.Quantity);
        if (collateral.Letter is null) yield return new(collateral.Security, -sign * held, collateral.Currency);
        yield return new(null, sign * Cents.Round(accrued.Accrued));

        foreach (var leg in payments)
        {
            var (amount, currency) = leg.Receiver == defaulter ? leg.Cash : -leg.Cash;
            yield return new(null, amount, currency == loan.Currency ? null : currency);
        }
    }
}

[Stored("lending/close-out-changed")]
internal sealed record CloseOutChanged(CloseOut CloseOut) : Event<LoanBook>, IPublishesLegs
{
    public IEnumerable<Leg> Legs()
    {
        if (CloseOut is not { Balance: { } balance and not 0, PayableOn: { } date }) return [];

        var (payee, payer) = balance > 0 ? (CloseOut.Other, CloseOut.Defaulter) : (CloseOut.Defaulter, CloseOut.Other);
        var isin = CloseOut.Obligations.Select(owed => owed.Security).OfType<Isin>().First();
        var rest = new Money(Math.Abs(balance) - (CloseOut.Drawn ?? 0), CloseOut.Currency);
        return rest.Amount == 0 ? [] : [new(CloseOut.Id, CloseOut.Id, payee, payer, isin, 0, rest, date)];
    }

    public override void Apply(LoanBook book)
    {
        if (CloseOut.Balance is null) book.CloseOuts[CloseOut.Id] = CloseOut;
        else book.CloseOuts.Remove(CloseOut.Id);

        if (!Legs().Any(leg => book.Securities[leg.Isin].HeldHere)) return;

        book.Ended[CloseOut.Id] = CloseOut.Agreement;
        book.Balances.Add(CloseOut.Id);
    }
}

[Stored("lending/loan-closed-out")]
internal sealed record LoanClosedOut(Loan Loan, string Ground) : LoanEvent(Loan)
{
    public override string Story => $"Closed out. {Ground}";
}
