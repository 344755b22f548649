using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>A command to a book. It runs one of the book's rules, and its decision is what the book reported.</summary>
internal abstract record BookCommand : ICommand<Book>
{
    public Decision Decide(Book book, Context context) =>
        book.IsListed ? book.Record(context.Now, Run) : ListingRefusals.UnknownInstrument("of that ISIN");

    protected abstract Refusal? Run(Book book);
}

internal static class BookRecording
{
    public static Decision Record(this Book book, Instant now, Func<Book, Refusal?> rule)
    {
        book.Now = now;
        if (rule(book) is { } refusal) return refusal;

        var recorded = (RecordedEvents)book.Events;
        book.PublishTop();
        book.WatchQuotes(recorded.SoFar);
        return Decision.Applied(recorded.Take());
    }
}
