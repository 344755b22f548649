namespace Venue.Engine.Lending;

/// <summary>Something that one party owes the other after a default.</summary>
/// <param name="Security">None for cash.</param>
/// <param name="Amount">Units or cash. It is positive if the defaulter owes it.</param>
internal sealed record Obligation(Isin? Security, decimal Amount);

/// <summary>What the non-defaulting party paid, got or was quoted for a security, with costs (11.4, 11.5).</summary>
internal sealed record DefaultPrice(Isin Isin, decimal Price);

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

    public static IEnumerable<Due> Agenda(LoanBook book) => book.CloseOuts.Values.Select(closeOut =>
        new Due(closeOut.ValueBy, now => closeOut.TakeAccount(book, [], 0, VenueTime.DateOf(now))));

    public static IEnumerable<IEvent> Begin(
        LoanBook book, List<Loan> loans, MemberId defaulter, string ground, Instant now)
    {
        var (today, agreement) = (VenueTime.DateOf(now), book.Agreements[loans[0].Agreement]);
        var obligations = new List<Obligation>();

        foreach (var (loan, fees) in loans.Select(each => Fees.Accrue(each, today)))
        {
            var (sign, hasStarted) = (loan.Borrower == defaulter ? 1 : -1, loan.StartDate <= today);
            var unsent = Enumerable.Range(1, hasStarted ? 0 : loan.LegCount).Select(number => $"{loan.Id}-L{number}");

            if (hasStarted)
            {
                obligations.Add(new(loan.Isin, sign * loan.Quantity));
                obligations.Add(new(loan.Collateral.Security, -sign * loan.Collateral.Amount));
                obligations.Add(new(null, sign * Cents.Round(loan.Accrued)));
                obligations.AddRange(fees.Select(
                    fee => new Obligation(null, fee.Receiver == defaulter ? fee.Cash.Amount : -fee.Cash.Amount)));
            }

            yield return new LoanClosedOut(loan with { Status = LoanStatus.ClosedOut }, ground)
            {
                Withdrawn = [.. unsent, .. loan.Returns.Where(each => each.Instructed).Select(each => each.Leg)],
            };
        }

        if (obligations.Count == 0) yield break;

        yield return new CloseOutChanged(new CloseOut(
            $"CO{now.ToUnixTimeMilliseconds()}-{loans[0].Id}",
            agreement.Id,
            now,
            defaulter,
            agreement.Other(defaulter),
            ground,
            agreement.Currency,
            [.. obligations.GroupBy(
                each => each.Security, (isin, all) => new Obligation(isin, all.Sum(each => each.Amount)))],
            VenueTime.At(LoanBook.Calendar.Plus(today, ValuationDays), new LocalTime(17, 0))));
    }

    /// <summary>
    /// The balance is payable on the next business day (11.2.b), with the other party's costs (11.7).
    /// </summary>
    public CloseOutChanged TakeAccount(
        LoanBook book, IReadOnlyList<DefaultPrice> prices, decimal costs, LocalDate today)
    {
        decimal Worth(Obligation owed)
        {
            if (owed.Security is not { } isin) return owed.Amount;

            var security = book.Securities[isin];
            var price = prices.FirstOrDefault(each => each.Isin == isin)?.Price ?? security.Price;
            return (security with { Price = price }).Value(owed.Amount, VenueTime.DateOf(Time));
        }

        return new(this with { Balance = Obligations.Sum(Worth) + costs, PayableOn = LoanBook.Calendar.After(today) });
    }
}

[Stored("lending/value-close-out")]
internal sealed record ValueCloseOut(string Id, IReadOnlyList<DefaultPrice> Prices, decimal Costs) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (!book.CloseOuts.TryGetValue(Id, out var closeOut) || closeOut.Other != context.Actor?.Member)
            return Refusal.Unknown("unknown-close-out", "No such close-out awaits your valuation.");
        if (Prices.Any(each => !Price.TryFrom(each.Price, out _)))
            return new Refusal("bad-price", "A price is above 0, with at most eight decimals.", Field: "prices");
        if (Costs != 0 && MoneyMarket.CheckAmount(Costs, "costs") is { } refusal) return refusal;

        return closeOut.TakeAccount(book, Prices, Costs, context.Today);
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
        return [new(CloseOut.Id, CloseOut.Id, payee, payer, isin, 0, new(Math.Abs(balance), CloseOut.Currency), date)];
    }

    public override void Apply(LoanBook book)
    {
        if (CloseOut.Balance is null) book.CloseOuts[CloseOut.Id] = CloseOut;
        else book.CloseOuts.Remove(CloseOut.Id);
    }
}

[Stored("lending/loan-closed-out")]
internal sealed record LoanClosedOut(Loan Loan, string Ground) : LoanEvent(Loan)
{
    public override string Story => $"Closed out. {Ground}";
}
