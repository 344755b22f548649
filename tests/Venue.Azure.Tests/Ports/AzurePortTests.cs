using System.Security.Cryptography;
using System.Text;
using Venue.Runtime.Tests;

namespace Venue.Azure.Tests;

/// <summary>The suite that the embedded back end passes, and what lies beyond Azure's limits.</summary>
public sealed class AzurePortTests(Emulators emulators) : PortContract, IAsyncLifetime
{
    static readonly StreamId Odd = new("book/a#b?c\\d e_é%");

    AzureBackend azure = null!;

    internal override Backend Backend => azure.Backend;

    public async ValueTask InitializeAsync() => azure = new AzureBackend(await emulators.NewVenue());

    public ValueTask DisposeAsync() => azure.DisposeAsync();

    [Theory]
    [InlineData(64 * 1024 + 1)]
    [InlineData(5 * 1024 * 1024)]
    public async Task A_batch_larger_than_a_property_or_a_transaction_comes_back_whole(int size)
    {
        var batch = Random(1, 9, size);

        Assert.True(await Backend.Journal.Append(Odd, batch, [], null));

        Assert.Equal(batch.Hash, SHA256.HashData((await Backend.Journal.Read(Odd, 3).SingleAsync()).Body));
    }

    [Fact]
    public async Task Keys_beyond_one_transaction_count_only_if_their_batch_wins()
    {
        var keys = Enumerable.Range(0, 2)
            .Select(_ => Enumerable.Range(1, 250).Select(at => new IndexedCommand(Guid.NewGuid(), at)).ToArray())
            .ToArray();

        var won = await Task.WhenAll(keys.Select(own => Backend.Journal.Append(Odd, Random(1, 250, 10), own, null)));

        Assert.Single(won, each => each);
        foreach (var index in new[] { 0, 97, 98, 249 })
        {
            Assert.Equal(index + 1, await Backend.Journal.Find(Odd, keys[won[0] ? 0 : 1][index].Id));
            Assert.Null(await Backend.Journal.Find(Odd, keys[won[0] ? 1 : 0][index].Id));
        }
    }

    [Fact]
    public async Task A_snapshot_of_several_blocks_comes_back_whole()
    {
        var snapshot = Random(1, 1, 17 * 1024 * 1024);

        await Backend.Documents.Put("snapshots/large", snapshot.Body);

        Assert.Equal(snapshot.Hash, SHA256.HashData((await Backend.Documents.Get("snapshots/large"))!));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3_000_000)]
    public async Task A_view_keeps_any_key_any_size_and_long_numbers(int length)
    {
        var json = $$"""{"id":9007199254740993,"text":"é{{new string('x', length)}}"}""";

        await Backend.Views.Write([new("list/é'", Odd.Name, 1, Encoding.UTF8.GetBytes(json))], []);

        Assert.Equal(json, Encoding.UTF8.GetString((await Backend.Views.Get("list/é'", Odd.Name))!.Body.Span));
        Assert.Equal(Odd.Name, Assert.Single(await Backend.Views.Page("list/é'", new())).Key);
    }

    [Fact]
    public async Task Of_processes_that_write_one_view_the_latest_position_stays()
    {
        await using var other = new AzureBackend(azure.Settings);
        await Backend.Views.Write([], [new(Odd, 1)]);

        await Task.WhenAll(Enumerable.Range(2, 12).Reverse()
            .Select(at => (at % 2 == 0 ? azure : other).Backend.Views.Write([], [new(Odd, at)])));

        Assert.Equal(13, await Backend.Views.Cursor(Odd));
    }

    [Fact]
    public async Task A_due_time_that_has_moved_is_no_longer_due()
    {
        await Backend.Journal.Append(Odd, Random(1, 1, 1), [], At("09:30"));
        await Backend.Journal.Append(Odd, Random(2, 2, 1), [], At("15:25"));

        Assert.Empty(await Backend.Journal.Due(At("15:24")));
        Assert.Equal(At("15:25"), await Backend.Journal.NextDue());
    }

    [Fact]
    public async Task A_stream_that_another_process_found_finished_is_unfinished_after_its_next_append()
    {
        await using var timer = new AzureBackend(azure.Settings);
        await Backend.Journal.Append(Odd, Random(1, 1, 1), [], null);
        await Backend.Journal.MarkFinished([new(Odd, 1)]);
        Assert.Empty(await timer.Backend.Journal.Unfinished());

        Assert.True(await Backend.Journal.Append(Odd, Random(2, 2, 1), [], null));

        Assert.Equal([Odd], await timer.Backend.Journal.Unfinished());
    }

    static StoredBatch Random(int first, int last, int size)
    {
        var body = RandomNumberGenerator.GetBytes(size);

        return new StoredBatch(first, last, body, SHA256.HashData(body));
    }
}
