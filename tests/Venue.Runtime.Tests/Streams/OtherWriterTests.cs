using Venue.Engine.Depository;
using Venue.Engine.Listing;
using Venue.Engine.Trading;

namespace Venue.Runtime.Tests;

/// <summary>A process on shared stores has not seen what another wrote.</summary>
public sealed class OtherWriterTests
{
    [Fact]
    public async Task A_command_that_throws_only_on_an_old_state_is_decided_again()
    {
        using var rig = new Rig();
        var behind = await Behind(rig, CentralDepository.Stream);
        var side = new TradeSide(new("ALFMT"), null);

        var entry = await behind.Send(
            CentralDepository.Stream, new InstructTrade(Rig.Share, 1, Price.From(2), 10, side, side));

        Assert.IsType<TradeInstructed>(Assert.Single(entry.Events));
    }

    [Fact]
    public async Task A_tick_wakes_a_stream_whose_old_state_has_nothing_due()
    {
        using var rig = new Rig("09:10");
        var behind = await Behind(rig, Rig.Stream);

        rig.Clock.Set(At("09:30"));
        await behind.WakeDue();

        Assert.Equal(At("09:30"), (await rig.Entries())[^1].Time);
    }

    [Fact]
    public async Task What_an_outbox_finishes_for_another_process_is_in_the_views()
    {
        using var rig = await Rig.Listed();
        var other = rig.NewProcess(shared: true);
        await rig.Send(Side.Buy, 1, 1.99m);
        await other.Send(Rig.Stream, Rig.Order(Side.Buy, 1, 1.99m));
        var last = (await rig.Send(Side.Buy, 1, 1.99m)).Position;

        await other.Follow();

        Assert.Equal(
            (last, last),
            (await rig.Journal.FinishedThrough(Rig.Stream), await other.Backend.Views.Cursor(Rig.Stream)));
    }

    /// <summary>It loads a stream just before the share is listed.</summary>
    static async Task<Exchange> Behind<TState>(Rig rig, StreamId<TState> stream) where TState : IStreamState
    {
        var behind = rig.NewProcess(shared: true);
        await behind.Read(stream, _ => 0);
        await rig.Exchange.Send(ListingRegister.Stream, Rig.Listing());
        await rig.Exchange.Settle();

        return behind;
    }
}
