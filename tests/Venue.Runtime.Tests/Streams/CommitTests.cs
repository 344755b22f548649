using Venue.Engine.Trading;

namespace Venue.Runtime.Tests;

public sealed class CommitTests
{
    [Fact]
    public async Task Nothing_is_answered_or_shown_before_its_commit_and_those_who_wait_share_the_next()
    {
        using var rig = await Rig.Listed();
        var (entered, disk, before) = (new TaskCompletionSource(), new TaskCompletionSource(), rig.Journal.Appends);
        rig.Journal.AroundAppend = async append =>
        {
            entered.TrySetResult();
            await disk.Task;
            return await append();
        };

        var first = rig.Send(Side.Buy, 1, 1.99m);
        await entered.Task;
        var read = rig.Exchange.Read(Rig.Stream, book => book.Orders.Count).AsTask();
        var others = Enumerable.Range(0, 50).Select(_ => rig.Send(Side.Buy, 1, 1.99m)).ToList();
        Assert.False(first.IsCompleted || read.IsCompleted);

        disk.SetResult();
        await Task.WhenAll([first, .. others]);

        Assert.Equal((2, 1, 51), (rig.Journal.Appends - before, await read, await rig.OrdersInBook()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_command_takes_effect_once_whether_or_not_its_failed_commit_was_stored(bool stored)
    {
        using var rig = await Rig.Listed();
        rig.Journal.FailNext(1, afterStoring: stored);

        var entry = await rig.Send(Side.Buy, 1, 1.99m);

        Assert.Null(entry.Refusal);
        Assert.Equal(1, await rig.OrdersInBook());
        Assert.Single(await rig.Exchange.Views.All(Trading.MemberOrder.Of(new("ALFMT"))).ToListAsync());
    }

    [Fact]
    public async Task While_storage_is_down_commands_are_refused_and_leave_no_trace()
    {
        using var rig = await Rig.Listed();
        rig.Journal.FailNext(3, afterStoring: false);

        var refusal = await Assert.ThrowsAsync<UnavailableException>(() => rig.Send(Side.Sell, 1, 2.00m));
        var next = await rig.Send(Side.Buy, 1, 2.00m);

        Assert.Equal("storage-unavailable", refusal.Code);
        Assert.Empty(next.Events.OfType<Traded>());
    }

    [Fact]
    public async Task Two_writers_on_one_stream_lose_and_double_nothing()
    {
        using var rig = await Rig.Listed();
        Exchange[] writers = [rig.NewProcess(shared: true), rig.NewProcess(shared: true)];

        await Task.WhenAll(writers.Select((writer, index) => Task.Run(async () =>
        {
            for (var i = 0; i < 30; i++) await writer.Send(Rig.Stream, Rig.Order((Side)index, 1, 2.00m));
        })));

        var trades = await rig.Exchange.Views.All(Trading.PublicTrade.Of(Rig.Share)).ToListAsync();
        Assert.Equal((30, 0), (trades.Count, await rig.OrdersInBook()));
    }

    [Fact]
    public async Task A_keyed_or_redelivered_command_gets_its_first_entry_after_a_crash()
    {
        using var rig = await Rig.Listed();
        var keyed = new Envelope(Guid.NewGuid(), At("10:00"), Rig.Order(Side.Buy, 1, 1.99m), Fingerprint: "f");
        var plain = keyed with { Id = Guid.NewGuid(), Fingerprint = null };
        var first = await Task.WhenAll(rig.Exchange.Send(Rig.Stream, keyed), rig.Exchange.Send(Rig.Stream, keyed));
        var second = await rig.Exchange.Send(Rig.Stream, plain);

        await rig.Crash();

        Assert.Equal(first[0].Position, first[1].Position);
        Assert.Equal(first[0].Position, (await rig.Exchange.Send(Rig.Stream, keyed)).Position);
        Assert.Equal(second.Position, (await rig.Exchange.Send(Rig.Stream, plain with { LookAfter = 0 })).Position);
        Assert.Equal(2, await rig.OrdersInBook());
    }

    [Fact]
    public async Task A_command_that_throws_is_refused_and_its_batch_goes_on()
    {
        using var rig = await Rig.Listed();
        var broken = new EnterOrder(Rig.Order(Side.Buy, 1, 1.99m).Order with { Owner = null! });

        var entries = await Task.WhenAll(
            rig.Send(Side.Buy, 1, 1.99m), rig.Exchange.Send(Rig.Stream, broken), rig.Send(Side.Buy, 1, 1.98m));

        Assert.Equal([null, "internal-error", null], entries.Select(entry => entry.Refusal?.Code));
        Assert.Equal(2, await rig.OrdersInBook());
    }

    [Fact]
    public async Task A_full_queue_refuses_at_once()
    {
        using var rig = await Rig.Listed();
        await rig.Crash(new RuntimeOptions { LongestQueue = 0 });

        Assert.Equal(
            "venue-busy", (await Assert.ThrowsAsync<UnavailableException>(() => rig.Send(Side.Buy, 1, 1.99m))).Code);
    }

    [Fact]
    public async Task Time_never_runs_backwards_and_what_fell_due_comes_first_at_its_own_time()
    {
        using var rig = await Rig.Listed("09:10");
        rig.Clock.Set(At("09:31"));

        await rig.Send(Side.Buy, 1, 1.99m);
        await rig.Exchange.Send(Rig.Stream, new Envelope(Guid.NewGuid(), At("09:20"), Rig.Order(Side.Buy, 1, 1.99m)));
        await rig.Exchange.WakeDue();

        Assert.Equal(
            [At("09:10"), At("09:30"), At("09:31"), At("09:31")], (await rig.Entries()).Select(entry => entry.Time));
    }
}
