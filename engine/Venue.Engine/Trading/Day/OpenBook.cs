using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>Starts a newly listed instrument's book, in the phase that its class is in.</summary>
[Stored("trading/open-book")]
internal sealed record OpenBook(Instrument Instrument, decimal? ReferencePrice, Timetable Timetable, string Seed)
    : ICommand<Book>
{
    /// <summary>The number that its first trade follows.</summary>
    public long TradesAfter { get; init; }

    public Decision Decide(Book book, Context context)
    {
        if (book.IsListed) return ListingRefusals.AlreadyListed(Instrument.Isin);

        return book.Record(context.Now, book =>
        {
            Open(book, context.Now);
            return null;
        });
    }

    public void Open(Book book, Instant now)
    {
        var today = VenueTime.DateOf(now);
        var dayIsOver = now >= VenueTime.At(today, Timetable.Hours.Close);
        var firstDay = Timetable.Calendar.OnOrAfter(dayIsOver ? today.PlusDays(1) : today);
        var price = ReferencePrice is { } reference ? Price.From(reference) : Price.None;

        // The book is empty, so running the day so far does nothing but find its phase.
        book.Now = VenueTime.StartOf(today);
        book.Raise(new BookOpened(Instrument, price, Timetable, Seed, firstDay, TradesAfter));
        book.WaitFor(firstDay);
        book.AdvanceTo(now);
    }
}

[Stored("trading/book-opened")]
internal sealed record BookOpened(
    Instrument Instrument,
    Price ReferencePrice,
    Timetable Timetable,
    string Seed,
    LocalDate FirstDay,
    long TradesAfter = 0) : Event<Book>
{
    public override void Apply(Book book)
    {
        (book.Instrument, book.Timetable, book.Seed, book.TradeCount) = (Instrument, Timetable, Seed, TradesAfter);
        book.LastPrice = book.StaticPrice = book.ClosingPrice = ReferencePrice;
    }
}
