using Microsoft.Extensions.Logging.Abstractions;
using Venue.Embedded;
using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Benchmarks;

/// <summary>The real runtime on a real data folder, with a stopped clock and no web server.</summary>
sealed class BareVenue : IDisposable
{
    const int InFlight = 4000;

    public static readonly StreamId<Book> Book = Engine.Trading.Book.Stream(Workload.Instrument.Instrument.Isin);

    readonly DataFolder folder;

    public BareVenue(string path, Instant start)
    {
        (folder, Clock) = (DataFolder.Open(path), new SandboxClock(start));
        Exchange = new Exchange(folder.Backend, Clock, NullLogger.Instance);
    }

    public SandboxClock Clock { get; }

    public Exchange Exchange { get; }

    /// <summary>With the clock stopped, a book numbers its orders from the time.</summary>
    public static BookCommand CommandOf(Step step)
    {
        var id = Workload.Start.ToUnixTimeTicks() + step.Id - 1;
        var reach = new Reach(Workload.Owner.Member, Workload.Owner.User);

        return step.Verb switch
        {
            Verb.Cancel => new CancelOrder(id, reach),
            Verb.Reprice => new AmendOrder(id, new OrderChange(step.Price, step.Quantity), reach),
            _ => new EnterOrder(MeasuredBook.ToOrder(step)),
        };
    }

    public async Task List(IEnumerable<Admission> admissions)
    {
        foreach (var some in admissions.Chunk(200))
        {
            var entry = await Exchange.Send(ListingRegister.Stream, new ListInstruments(some, "seed"));
            Measure.Check("A listing's refusal", null, entry.Refusal);
        }

        await Exchange.Settle();
    }

    /// <summary>Sends each command by itself, and checks each answer. Returns the volume that they traded.</summary>
    public async Task<long> Send(IEnumerable<(StreamId<Book> Book, BookCommand Command)> commands)
    {
        var (waiting, actor) = (new Queue<Task<Entry>>(), new Actor(Workload.Owner.User, Workload.Owner.Member));
        long volume = 0;

        foreach (var (book, command) in commands)
        {
            waiting.Enqueue(Exchange.Send(book, command, actor));
            if (waiting.Count >= InFlight) volume += VolumeOf(await waiting.Dequeue());
        }

        foreach (var answer in waiting) volume += VolumeOf(await answer);
        return volume;
    }

    public Task<long> Send(IEnumerable<Step> steps) => Send(steps.Select(step => (Book, CommandOf(step))));

    public Task SaveViews() => folder.Views.Save();

    /// <summary>It stops as a crash would, with no last snapshot.</summary>
    public void Dispose()
    {
        folder.Dispose();
        Clock.Dispose();
    }

    static long VolumeOf(Entry entry)
    {
        if (entry.Refusal is { } refusal) throw new InvalidOperationException(refusal.Message);

        long volume = 0;
        for (var i = 0; i < entry.Events.Count; i++) volume += entry.Events[i] is Traded trade ? trade.Quantity : 0;

        return volume;
    }
}
