namespace Venue.Engine.Lending;

/// <summary>
/// Securities that a party must give back through the depository: those it borrowed, or those it took as collateral.
/// It is followed until it settles, even if its loan has ended.
/// </summary>
/// <param name="Failed">Its day has passed.</param>
internal sealed record Redelivery(Leg Leg, string Agreement, bool IsCollateral, bool Failed = false)
{
    public static IEnumerable<Redelivery> Among(IEnumerable<Leg> legs, Loan loan) => legs
        .Where(leg => leg.Quantity > 0 && leg.Deliverer == (leg.Isin == loan.Isin ? loan.Borrower : loan.Lender))
        .Select(leg => new Redelivery(leg, loan.Agreement, IsCollateral: leg.Isin != loan.Isin));

    public static IEnumerable<Due> Agenda(LoanBook book)
    {
        foreach (var it in book.Redeliveries.InOrder())
        {
            if (book.Redemptions.TryGetValue(it.Leg.Isin, out var redemption))
                yield return Due.On(redemption.PaymentDate, _ => new RedeliveryEnded(it.Leg.Id, Withdrawn: false));
            if (!it.Failed)
                yield return Due.After(book.Calendar.OnOrAfter(it.Leg.Date), now => Decision.Of(
                    new RedeliveryChanged(it with { Failed = true }),
                    new ClaimChanged(LendingClaim.ForFailure(book, it, VenueTime.DateOf(now)))));
        }
    }
}

/// <summary>A borrower whose collateral is overdue may close out that loan alone. It is no default (9.2.b).</summary>
[Stored("lending/close-out-collateral")]
internal sealed record CloseOutCollateral(string Leg) : ICommand<LoanBook>
{
    public Decision Decide(LoanBook book, Context context)
    {
        if (book.Redeliveries.GetValueOrDefault(Leg) is not { IsCollateral: true, Failed: true } it
            || it.Leg.Receiver != context.Actor?.Member)
            return Refusal.Unknown("unknown-delivery", "No such collateral is overdue to you.");

        var loan = book.Loans.GetValueOrDefault(it.Leg.TradeId!);
        if (loan?.Returns.Any(each => each.Date < context.Today) is true)
            return Refusal.Conflict(
                "own-return-overdue", "Return the securities first.", LendingRefusals.Paragraph("8.6"));

        return Decision.Of(CloseOut.OfOneLoan(
            book, it.Agreement, it.Leg.TradeId!, it.Leg.Deliverer, "The collateral was not returned.", context.Now));
    }
}

[Stored("lending/redelivery-changed")]
internal sealed record RedeliveryChanged(Redelivery Redelivery) : Event<LoanBook>
{
    public override void Apply(LoanBook book) => book.Redeliveries[Redelivery.Leg.Id] = Redelivery;
}

/// <param name="Withdrawn">A close-out takes its place.</param>
[Stored("lending/redelivery-ended")]
internal sealed record RedeliveryEnded(string Leg, bool Withdrawn) : Event<LoanBook>, IPublishesLegs
{
    public IEnumerable<string> WithdrawnLegs() => Withdrawn ? [Leg] : [];

    public override void Apply(LoanBook book) => book.Redeliveries.Remove(Leg);
}
