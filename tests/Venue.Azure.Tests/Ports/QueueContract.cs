using Microsoft.Extensions.Logging.Abstractions;
using Venue.Embedded;

namespace Venue.Azure.Tests;

/// <summary>What the queue must do, in one process and through Service Bus.</summary>
public abstract class QueueContract(Emulators emulators) : Cloud(emulators)
{
    static readonly StreamId<Book> Stream = Book.Stream(Market.Share());

    internal abstract Exchange Open();

    [Fact]
    public async Task Commands_are_stored_in_the_order_of_sending_and_each_gets_its_own_entry()
    {
        var exchange = await Listed();
        var names = Enumerable.Range(0, 50).Select(number => $"{number}").ToArray();

        var entries = await Task.WhenAll(names.Select(name => exchange.Enter(Market.Share(), name)));

        Assert.Equal(names, entries.Select(entry => entry.Event<OrderEntered>().Order.ClientOrderId));
        Assert.Equal(entries.OrderBy(entry => entry.Position), entries);
    }

    [Fact]
    public async Task A_keyed_command_gets_its_first_entry_however_often_it_is_sent()
    {
        var exchange = await Listed();
        var keyed = new Envelope(Guid.NewGuid(), exchange.Now, Market.Order("a"), Fingerprint: "f");

        var both = await Task.WhenAll(exchange.Send(Stream, keyed), exchange.Send(Stream, keyed));
        var other = await exchange.Enter(Market.Share(), "b");
        var again = await exchange.Send(Stream, keyed);

        Assert.All([.. both, again], entry => Assert.Equal(other.Position - 1, entry.Position));
    }

    [Fact]
    public async Task A_post_larger_than_a_message_is_one_commit_and_does_nothing_the_second_time()
    {
        var exchange = await Listed();
        var before = await exchange.Backend.Journal.Read(Stream, 0).CountAsync();
        var cancel = new CancelOrders(new Reach(Market.Alfa.Member, Market.Alfa.User));
        Envelope[] deliveries =
        [
            .. Enumerable.Range(0, 2000)
                .Select(
                    index => new Envelope(Guid.NewGuid(), exchange.Now, cancel, Origin: new(new("members"), 1, index))),
        ];

        await exchange.Queue.Post(Stream, deliveries);
        await exchange.Queue.Post(Stream, deliveries);

        var added = Assert.Single(await exchange.Backend.Journal.Entries(Stream, 0).Skip(before).ToListAsync());
        Assert.Equal(deliveries.Select(each => each.Origin), added.Select(entry => entry.Origin));
    }

    [Fact]
    public async Task A_tick_completes_once_what_was_due_is_stored_and_also_if_nothing_was()
    {
        var exchange = await Listed();

        await exchange.Queue.Post(Stream, [Envelope.Tick(At("15:24"))]);
        Assert.Equal(Phase.Continuous, await exchange.Read(Stream, book => book.Phase));

        await exchange.Queue.Post(Stream, [Envelope.Tick(At("15:25"))]);
        Assert.Equal(Phase.ClosingAuction, await exchange.Read(Stream, book => book.Phase));
    }

    async Task<Exchange> Listed()
    {
        var exchange = Open();
        await exchange.List();

        return exchange;
    }
}

public sealed class AzureQueueTests(Emulators emulators) : QueueContract(emulators)
{
    internal override Exchange Open()
    {
        StartWorker();
        return Api.Exchange;
    }
}

public sealed class EmbeddedQueueTests(Emulators emulators) : QueueContract(emulators)
{
    internal override Exchange Open() => Own(new EmbeddedVenue(Clock)).Exchange;
}

sealed class EmbeddedVenue : IAsyncDisposable
{
    readonly TempFolder temp = new();
    readonly DataFolder folder;

    public EmbeddedVenue(IClock clock)
    {
        folder = DataFolder.Open(temp.Path);
        Exchange = new Exchange(folder.Backend, clock, NullLogger.Instance);
    }

    public Exchange Exchange { get; }

    public async ValueTask DisposeAsync()
    {
        await Exchange.DisposeAsync();
        folder.Dispose();
        temp.Dispose();
    }
}
