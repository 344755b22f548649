namespace Venue.Engine.Lending;

/// <summary>The depository has settled a leg: a return, a sum that was awaited, or one that is late.</summary>
[Stored("lending/note-delivery")]
internal sealed record NoteDelivery(Leg Leg) : ICommand<LoanBook>
{
    /// <param name="isOurs">Tells by a leg's trade id.</param>
    public static IEnumerable<NoteDelivery> Of(ISettlesLegs settled, Func<string?, bool> isOurs) =>
        settled.SettledLegs().Where(leg => isOurs(leg.TradeId)).Select(leg => new NoteDelivery(leg));

    public Decision Decide(LoanBook book, Context context)
    {
        var events = new List<IEvent>();

        if (book.Loans.TryGetValue(Leg.TradeId!, out var loan)
            && loan.Returns.FirstOrDefault(each => each.Leg == Leg.Id) is { } done)
            events.Add(Returning.Deliver(book, loan, done, context.Today));
        if (book.Redeliveries.ContainsKey(Leg.Id)) events.Add(new RedeliveryEnded(Leg.Id, Withdrawn: false));
        if (book.Unpaid.ContainsKey(Leg.Id) || book.Balances.Contains(Leg.Id)) events.Add(new SumPaid(Leg.Id));
        if (LendingClaim.ForInterest(book, Leg, context.Today) is { } claim) events.Add(new ClaimChanged(claim));

        return Decision.Of(events);
    }
}
