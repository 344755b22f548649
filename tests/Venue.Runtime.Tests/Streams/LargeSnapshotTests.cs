using System.Text.Json;
using Microsoft.Data.Sqlite;
using Venue.Embedded;
using Venue.Engine.Billing;
using Venue.Engine.Depository;
using Venue.Engine.Trading;

namespace Venue.Runtime.Tests;

public sealed class LargeSnapshotTests
{
    const string Name = "snapshots/large";

    [Fact]
    public async Task What_changes_while_a_snapshot_is_written_does_not_get_into_it()
    {
        using var rig = await Rig.Listed();
        await Task.WhenAll(Enumerable.Range(1, 9000).Select(_ => rig.Send(Side.Buy, 2, 1.99m)));
        await rig.Send(Side.Sell, 5001, 1.99m);
        await rig.Exchange.Settle();

        var scheduler = new HeldScheduler();
        scheduler.Gathered.SetResult();
        await rig.Crash(new RuntimeOptions { SnapshotEvery = 1, Scheduler = scheduler });
        await rig.Send(Side.Sell, 1, 1.99m);
        await rig.Exchange.Settle();
        StreamId[] streams = [Rig.Stream, FeeLedger.Stream, CentralDepository.Stream];
        var before = await Task.WhenAll(streams.Select(stream => Live(rig, stream)));

        await rig.Send(Side.Sell, 6001, 1.99m);
        await rig.Exchange.Send(FeeLedger.Stream, new CancelCharges(TradeId.Of(Rig.Share, 1)));
        await rig.Exchange.Send(CentralDepository.Stream, new WithdrawTrade(TradeId.Of(Rig.Share, 1)));
        await rig.Exchange.Settle();
        scheduler.Leisure.SetResult();

        foreach (var (stream, then) in streams.Zip(before))
        {
            await rig.Exchange.Streams[stream].Saving;

            Assert.NotEqual(then, await Live(rig, stream));
            Assert.Equal(then, Text((await rig.Exchange.Streams.Snapshots.Load(stream)).State));
        }
    }

    [Fact]
    public async Task Each_snapshot_takes_the_place_of_all_the_pieces_before_it()
    {
        using var rig = new Rig();
        var documents = rig.Exchange.Backend.Documents;

        foreach (var size in new[] { 1_000_000, 65_537, 65_536, 131_072, 16, 0 })
        {
            await documents.Put(Name, Bytes(size));

            Assert.Equal(Bytes(size), await documents.Get(Name));
            Assert.Equal(size > 65_536 ? size : 0, Sql(rig, "SELECT total(length(content)) FROM pieces"));
        }
    }

    [Fact]
    public async Task A_snapshot_that_is_cut_short_leaves_the_one_before_and_gives_back_its_room()
    {
        using var rig = new Rig();
        var documents = rig.Exchange.Backend.Documents;
        await documents.Put(Name, Bytes(200_000));
        Sql(rig, "CREATE TRIGGER full AFTER INSERT ON pieces WHEN new.place BEGIN SELECT RAISE(ABORT, 'full'); END");

        await Assert.ThrowsAsync<SqliteException>(() => documents.Put(Name, Bytes(300_000)));
        Assert.Equal(Bytes(200_000), await documents.Get(Name));
        Assert.Equal(200_000, Sql(rig, "SELECT total(length(content)) FROM pieces"));

        Sql(rig, "DROP TRIGGER full");
        Sql(rig, $"INSERT INTO pieces VALUES ('{Name}', x'00', 0, 'left by a crash')");
        await documents.Put(Name, Bytes(100_000));
        Assert.Equal(100_000, Sql(rig, "SELECT total(length(content)) FROM pieces"));
    }

    static Task<string> Live(Rig rig, StreamId stream) =>
        rig.Exchange.Streams[stream].Read<IStreamState, string>(Text).AsTask();

    static string Text(IStreamState state) => JsonSerializer.Serialize(state, state.GetType(), StoredJson.Options);

    static byte[] Bytes(int size) => new Random(size).GetItems<byte>([1, 2, 3, 4], size);

    static long? Sql(Rig rig, string statement)
    {
        using var sql = new Connection(rig.JournalFile);

        return sql.Number(statement);
    }
}
