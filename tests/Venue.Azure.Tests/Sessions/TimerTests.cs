using Microsoft.Extensions.Caching.Memory;
using Venue.Api.Operations;
using Venue.Api.Trading;
using Venue.Runtime.Trading;

namespace Venue.Azure.Tests;

public sealed class TimerTests(Emulators emulators) : Cloud(emulators)
{
    /// <summary>Summer time starts on Sunday 28 March 2027, so 09:00 in Malta moves from 08:00 to 07:00 UTC.</summary>
    [Fact]
    public async Task With_ticks_dropped_across_a_close_and_the_start_of_summer_time_each_phase_changes_once()
    {
        StartWorker();
        Clock.Set(At("2027-03-25T15:00"));
        var share = (await Api.Exchange.List())[0];

        Clock.Set(At("2027-03-29T09:15"));
        await Task.WhenAll(Api.Exchange.WakeDue(), Start().Exchange.WakeDue(), new Alarm(Api.Exchange).Ring());
        await Api.Exchange.WakeDue();

        // Friday the 26th is Good Friday.
        var phases = await Api.Exchange.Views.All(PublicPhase.Of(share))
            .Where(phase => phase.Time > At("2027-03-25T15:00"))
            .ToListAsync();
        Assert.Equal(
            [Phase.ClosingAuction, Phase.PostTrading, Phase.Closed, Phase.PreTrading],
            phases.Select(each => each.Phase));
        Assert.Equal(Instant.FromUtc(2027, 3, 25, 14, 25), phases[0].Time);
        Assert.Equal(Instant.FromUtc(2027, 3, 29, 7, 0), phases[^1].Time);
    }

    [Fact]
    public async Task A_stream_that_is_slow_to_wake_gets_one_tick_and_holds_up_no_ring()
    {
        await using (StartWorker())
        {
            await Api.Exchange.List();
            await Wait.Until(async () => (await Journal.Unfinished()).Count == 0);
            await Drained();
        }

        var alarm = new Alarm(Api.Exchange);
        Clock.Set(At("15:25"));
        await alarm.Ring();
        var due = (await Journal.Due(At("15:25"))).Count(stream => StreamKind.Of(stream).Busy);
        await Wait.Until(() => Broker(queue => queue.Messages.Count >= due));
        await alarm.Ring();

        Assert.NotEqual(0, due);
        Assert.Equal(due, await Broker(queue => queue.Messages.Count));
    }

    [Fact]
    public async Task The_price_list_is_published_as_files_once_every_book_has_closed()
    {
        StartWorker();
        var shares = await Api.Exchange.List(2);
        await Api.Exchange.Enter(shares[0], "a");
        await Api.Exchange.Enter(shares[0], "b", Side.Sell);
        var documents = Api.Azure.Backend.Documents;

        Clock.Set(At("16:00"));
        await Api.Exchange.WakeDue();
        await Wait.Until(async () => await Api.Exchange.Views.Get(FinalPriceList.All, "2026-12-21") is not null);
        using var cache = new MemoryCache(new MemoryCacheOptions());
        await PriceListArchive.Publish(Api.Exchange, new PriceListFiles(Api.Exchange, cache));

        var list = System.Text.Json.Nodes.JsonNode.Parse(await documents.Get("price-lists/2026-12-21/1.json"))!;
        Assert.Equal(["S0 10", "S1 0"], list["items"].Each("symbol volume"));
        Assert.Equal("%PDF"u8.ToArray(), (await documents.Get("price-lists/2026-12-21/1.pdf"))![..4]);
    }
}
