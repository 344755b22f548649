namespace Venue.Engine.Trading;

/// <param name="EarlierHalt">The reason of a halt that was in force, and that holds again afterwards.</param>
internal sealed record BookSuspension(string? EarlierHalt);

/// <summary>
/// A suspended listing is halted and emptied, since its orders were priced without whatever caused it. Only the listing
/// register lifts this halt (Malta Stock Exchange Bye-laws 5.01.01 to 5.01.03).
/// </summary>
[Stored("trading/suspend-book")]
internal sealed record SuspendBook(string Reason) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        book.Raise(new BookSuspensionChanged(book.Suspension ?? new BookSuspension(book.HaltReason)));
        book.Raise(new HaltChanged(Reason));
        book.RemoveAll((in Order _) => true, RemovalReason.ListingSuspended);
        if (book.Phase is not Phase.Closed && (book.Phase is not Phase.Halted || book.IsInOutage())) book.StartHalt();

        return null;
    }
}

[Stored("trading/restore-book")]
internal sealed record RestoreBook : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        var halt = book.Suspension?.EarlierHalt;
        book.Raise(new BookSuspensionChanged(null));
        book.Raise(new HaltChanged(halt));
        if (halt is null && book.Phase is Phase.Halted) book.RejoinDay();

        return null;
    }
}

/// <summary>The book closes its day, if one is open, and never opens again.</summary>
[Stored("trading/retire-book")]
internal sealed record RetireBook(string Reason) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        book.Raise(new HaltChanged(Reason));
        book.RemoveAll((in Order _) => true, RemovalReason.ListingDiscontinued);
        if (book.Phase is not Phase.Closed) book.EndDay();

        book.Raise(new BookRetired());
        book.Enter(Phase.Closed, Instant.MaxValue);
        return null;
    }
}

[Stored("trading/book-suspension-changed")]
internal sealed record BookSuspensionChanged(BookSuspension? Suspension) : Event<Book>
{
    public override void Apply(Book book) => book.Suspension = Suspension;
}

[Stored("trading/book-retired")]
internal sealed record BookRetired : Event<Book>
{
    public override void Apply(Book book) => book.IsDiscontinued = true;
}
