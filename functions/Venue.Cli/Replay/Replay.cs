using Venue.Api.Files;
using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Cli.Replay;

/// <summary>Runs a file's rows through real books on one clock, with no journal.</summary>
internal sealed class Replay
{
    const int RowsBetweenReports = 1 << 14;

    readonly List<ReplayBook> books;
    readonly Dictionary<string, ReplayBook?>.AlternateLookup<ReadOnlySpan<char>> byName;
    readonly PriorityQueue<ReplayBook, (Instant Due, int Index)> due = new();
    readonly LiveIds ids = new();
    readonly ReplayReport report;
    Instant nextDue = Instant.MaxValue;

    public Replay(IReadOnlyList<Admission> admissions, string seed, ReplayReport report)
    {
        this.report = report;
        books = [.. admissions.Select((admission, index) => new ReplayBook(index, admission, seed, ids, report))];

        // A symbol that two instruments share leads to neither.
        var names = new Dictionary<string, ReplayBook?>(StringComparer.OrdinalIgnoreCase);
        foreach (var book in books)
            names[book.Instrument.Symbol] = names.ContainsKey(book.Instrument.Symbol) ? null : book;
        foreach (var book in books) names[book.Instrument.Isin.ToString()] = book;
        foreach (var book in books.Where(book => names[book.Instrument.Symbol] != book))
            book.Name = book.Instrument.Isin.ToString();
        if (books is [var only]) names[""] = only;

        byName = names.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public long Rows { get; private set; }

    public int OrdersLeft => books.Sum(book => book.Book.Orders.Count);

    public void Run(OrderFile file, Instant? until, Action reportProgress)
    {
        while (file.Next() && !(file.Time > until))
        {
            if (Rows == 0) Open(VenueTime.StartOf(VenueTime.DateOf(file.Time)));
            if (++Rows % RowsBetweenReports == 0) reportProgress();

            AdvanceTo(file.Time);
            if (Apply(file) is { } refusal) report.Refused(file.Line, file.Id.ToString(), refusal);
        }

        if (Rows == 0) return;

        AdvanceTo(until ?? VenueTime.StartOf(VenueTime.DateOf(file.Time).PlusDays(1)));
        foreach (var book in books) book.ReportOpenDay();
    }

    public void WriteBooks(TextWriter writer)
    {
        if (writer == TextWriter.Null) return;

        writer.WriteRow("instrument", "side", "id", "price", "quantity");
        foreach (var book in books) book.WriteOrders(writer);
    }

    void Open(Instant time)
    {
        foreach (var book in books)
        {
            book.Open(time);
            Schedule(book);
        }
    }

    /// <summary>Across all books in time order, so that their auctions' trades are printed in that order too.</summary>
    void AdvanceTo(Instant time)
    {
        while (nextDue <= time)
        {
            var book = due.Dequeue();
            book.Book.AdvanceTo(Instant.Max(nextDue, book.Book.Now));
            Finish(book);
            nextDue = due.TryPeek(out _, out var next) ? next.Due : Instant.MaxValue;
        }
    }

    void Finish(ReplayBook book)
    {
        book.ForgetFilledOrders();
        if (book.Book.Session.Due != book.ScheduledFor) Schedule(book);
    }

    void Schedule(ReplayBook book)
    {
        book.ScheduledFor = book.Book.Session.Due;
        due.Enqueue(book, (book.ScheduledFor, book.Index));
        nextDue = Instant.Min(nextDue, book.ScheduledFor);
    }

    Refusal? Apply(OrderFile row)
    {
        var action = row.Action;
        var known = ids.Find(row.Id);
        var book = known.Book;

        if (action is RowAction.New or RowAction.Resume || !row.Instrument.IsEmpty)
        {
            if (!byName.TryGetValue(row.Instrument, out book))
                return ListingRefusals.UnknownInstrument(row.Instrument.ToString());
            if (book is null)
                return new Refusal(
                    "ambiguous-symbol", $"Several instruments have the symbol {row.Instrument}. Give the ISIN.");
        }

        if (book is null || (action is RowAction.Amend or RowAction.Cancel && known.Book != book))
            return TradingRefusals.UnknownOrder;

        book.Book.Now = row.Time;
        var refusal = action switch
        {
            RowAction.New when known.Book is not null =>
                new Refusal("duplicate-id", $"A live order already has the id {row.Id}."),
            RowAction.New => Enter(book, row),
            RowAction.Amend => row.ReadChange(out var change) ?? book.Book.Amend(known.Number, change),
            RowAction.Cancel => book.Book.Cancel(known.Number),
            _ => book.Book.Session.Stage is CallStage.AwaitingSupervision ? book.Book.Resume() : null,
        };

        Finish(book);
        return refusal;
    }

    Refusal? Enter(ReplayBook book, OrderFile row)
    {
        if (row.ReadOrder(out var order) is { } unfit) return unfit;

        var number = ids.Add(row.Id, book);
        var refusal = book.Book.Enter(number, order);
        if (refusal is not null) ids.Forget(number);

        return refusal;
    }
}
