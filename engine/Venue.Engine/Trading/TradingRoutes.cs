using Venue.Engine.Listing;

namespace Venue.Engine.Trading;

/// <summary>Books follow the listing register, and the market's day follows the books.</summary>
internal sealed class TradingRoutes : IRoute
{
    public IEnumerable<Delivery> Route(StreamId source, IEvent fact) => fact switch
    {
        InstrumentListed(var instrument, var price, var timetable, var seed) =>
            [Delivery.To(Book.Stream(instrument.Isin), new OpenBook(instrument, price, timetable, seed))],

        InstrumentChanged(var instrument, var price, _) =>
            [Delivery.To(Book.Stream(instrument.Isin), new UpdateInstrument(instrument, price))],

        TimetablePublished published => ToBooks(published.Books, new UpdateTimetable(published.Timetable)),

        BookOpened opened => [Delivery.To(MarketDays.Stream, new ExpectBook(opened.Instrument.Isin, opened.FirstDay))],

        DayClosed closed => [Delivery.To(MarketDays.Stream, new NoteBookClosed(Book.IsinOf(source), closed.Date))],

        _ => [],
    };

    static IEnumerable<Delivery> ToBooks(IEnumerable<Isin> books, ICommand<Book> command) =>
        books.Select(isin => Delivery.To(Book.Stream(isin), command));
}
