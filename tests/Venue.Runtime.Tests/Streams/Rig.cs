using Microsoft.Extensions.Logging.Abstractions;
using Venue.Embedded;
using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Runtime.Tests;

/// <summary>A runtime on a real data folder, with one share listed and a journal that can be made to fail.</summary>
sealed class Rig : IDisposable
{
    public static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    public static readonly StreamId<Book> Stream = Book.Stream(Share);

    readonly TempFolder temp = new();
    readonly DataFolder folder;

    public Rig(string start = "10:00")
    {
        folder = DataFolder.Open(temp.Path);
        Journal = new FaultyJournal(folder.Backend.Journal);
        Clock = new SandboxClock(At(start));
        Exchange = NewProcess();
    }

    public Exchange Exchange { get; private set; }

    public FaultyJournal Journal { get; }

    public SandboxClock Clock { get; }

    public string JournalFile => temp[DataFolder.JournalFile];

    public static async Task<Rig> Listed(string start = "10:00")
    {
        var rig = new Rig(start);
        await rig.Exchange.Start();
        await rig.Exchange.Send(Engine.Billing.FeeLedger.Stream, new Engine.Billing.ConfirmPrices(Fee: null));
        await rig.Exchange.Send(ListingRegister.Stream, Listing());
        await rig.Exchange.Settle();

        return rig;
    }

    public static ListInstruments Listing() =>
        new(
            [new(new Instrument(Share, "AAA", "A plc", default, Currency.Eur, new(0.01m, null, 1, 2, 10, 3)), 2.00m)],
            "seed");

    public static EnterOrder Order(Side side, long quantity, decimal price) => new(new NewOrder(
        new Owner(
            new("ALFMT"),
            new("ALFMTTRD001"),
            Capacity.Agent,
            "C",
            "D"), side, quantity, Price.From(price), Validity: Validity.Gtc));

    /// <summary>Another runtime on the same storage, with nothing in memory.</summary>
    public Exchange NewProcess(RuntimeOptions? options = null, bool shared = false) =>
        new(folder.Backend with { Journal = Journal, Shared = shared }, Clock, NullLogger.Instance, options);

    /// <summary>Drops the runtime with no snapshot and no finishing of its work, and starts another.</summary>
    public async Task Crash(RuntimeOptions? options = null)
    {
        Exchange = NewProcess(options);
        await Exchange.Recover();
    }

    public Task<Entry> Send(Side side, long quantity, decimal price) =>
        Exchange.Send(Stream, Order(side, quantity, price));

    public Task MoveTo(string time) => Clock.Advance(Exchange, At(time));

    public async Task<List<Entry>> Entries() =>
        await Journal.Entries(Stream, 0).SelectMany(entries => entries).ToListAsync();

    public async Task<int> OrdersInBook() => await NewProcess().Read(Stream, book => book.Orders.Count);

    public void Dispose()
    {
        Clock.Dispose();
        folder.Dispose();
        temp.Dispose();
    }
}
