using Venue.Engine.Trading;
using Venue.Runtime.Billing;
using Venue.Runtime.Operations;
using Venue.Runtime.Tests.Following.Trading;
using Venue.Runtime.Trading;

namespace Venue.Runtime.Tests;

public sealed class EditionTests
{
    static readonly Partition<PublicTrade> Tape = PublicTrade.Of(Rig.Share);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_changed_projection_is_rebuilt_while_the_venue_trades_and_the_old_documents_go(bool shared)
    {
        using var rig = await Rig.Listed();
        await Trade(rig.Exchange, 1);
        await rig.Exchange.DisposeAsync();

        var (builder, other) = (rig.NewProcess(With(new Doubled()), shared), rig.NewProcess(With(new Doubled()), shared));
        var trader = shared ? other : builder;
        await Trade(trader, 2);
        Assert.Equal([1, 4], await Quantities(trader));
        Assert.Equal((true, false), (await trader.Views.IsIncomplete<PublicTrade>(), await trader.Views.IsIncomplete<FeeFile>()));

        await Task.WhenAll(builder.BuildViews(CancellationToken.None), Trade(trader, 3));
        await Trade(trader, 4);
        rig.Clock.Set(At("10:02"));
        await builder.BuildViews(CancellationToken.None);

        Assert.Equal([2, 4, 6, 8], await Quantities(trader));
        Assert.False(await trader.Views.IsIncomplete<PublicTrade>());
        Assert.Empty(await builder.Backend.Views.Page(Tape.Name, new()));
        Assert.Equal(0, await builder.Backend.Views.Cursor(Rig.Stream));
    }

    [Fact]
    public async Task A_view_that_missed_an_entry_says_so_until_it_is_rebuilt()
    {
        using var rig = await Rig.Listed();
        var projection = new Doubled { ThrowsOn = 2 };
        await rig.Crash(With(projection));
        await rig.Exchange.BuildViews(CancellationToken.None);
        foreach (var quantity in new[] { 1, 2, 2, 3 }) await Trade(rig.Exchange, quantity);

        var seen = Completeness.Watch();
        Assert.Equal([2, 6], await Quantities(rig.Exchange));
        Assert.True(seen.IsLacking);

        var gap = Assert.Single((await rig.Exchange.Views.Page(Parked.All, Parked.Waiting)).Items);
        Assert.Equal((ParkedKind.View, Rig.Stream.Id, 5), (gap.Kind, gap.Source, gap.Position));

        projection.ThrowsOn = 0;
        await gap.Retry(rig.Exchange, new(new("OPERATOR"), null));
        await rig.Exchange.BuildViews(CancellationToken.None);

        Assert.Equal([2, 4, 4, 6], await Quantities(rig.Exchange));
        Assert.False(await rig.Exchange.Views.IsIncomplete<PublicTrade>());
    }

    [Fact]
    public async Task Deleted_documents_are_in_no_page_and_do_not_shorten_one()
    {
        using var rig = await Rig.Listed();
        await rig.Crash(With(new Doubled { KeepsOnlyLast = true }));
        for (var quantity = 1; quantity <= 5; quantity++) await Trade(rig.Exchange, quantity);

        var page = await rig.Exchange.Views.Page(Tape, new(Limit: 1));

        Assert.Equal((10, null), (page.Items.Single().Quantity, page.Next));
        Assert.Null(await rig.Exchange.Views.Get(Tape, ViewKey.Of(4)));
    }

    static RuntimeOptions With(IProjection tape) =>
        new() { Projections = [.. Parts.All<IProjection>().Where(it => it is not Trades), tape] };

    static async Task Trade(Exchange exchange, long quantity)
    {
        foreach (var side in new[] { Side.Sell, Side.Buy }) await exchange.Send(Rig.Stream, Rig.Order(side, quantity, 2m));
    }

    static ValueTask<List<long>> Quantities(Exchange exchange) => exchange.Views.All(Tape).Select(it => it.Quantity).ToListAsync();
}
