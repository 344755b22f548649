using Microsoft.Data.Sqlite;
using Venue.Engine.Depository;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>The standard workload through the runtime into one book's journal, beside plain SQLite inserts.</summary>
sealed class StoredBenchmark : IBenchmark
{
    const int RowsInCommit = 500;

    public string Name => "stored";

    public async Task Run()
    {
        Step[] steps = [.. Workload.Standard.Steps()];
        var plain = Enumerable.Range(0, 3).Max(_ => PlainInserts(steps.AsMemory(0, 500_000)));

        await WarmUp(steps[..1_500_000]);

        using var scratch = new Scratch();
        using var venue = new BareVenue(scratch.Path, Workload.Start);
        await venue.List([Workload.Instrument]);

        var (trades, volume, _) = Workload.Standard.Expected!.Value;
        var storing = await Seconds(async () => Check("Volume", volume, await venue.Send(steps)));
        var journal = new FileInfo(scratch[Embedded.DataFolder.JournalFile]).Length;

        Report($"Plain SQLite inserts, in commits of {RowsInCommit}", plain, "/s");
        Report("Commands stored and answered", steps.Length / storing, "/s");
        Report("Against plain inserts", steps.Length / storing / plain, "times");
        Report("Journal for a command", journal / (double)steps.Length, "bytes");

        var following = await Seconds(venue.Exchange.Settle) + await Seconds(venue.SaveViews);
        Check("Trades to settle", trades, await venue.Exchange.Read(CentralDepository.Stream, it => it.Pending.Count));
        Report("With their views, fees and settlement instructions", steps.Length / (storing + following), "/s");
    }

    /// <summary>The plain inserts are the best of three, so they too run compiled code.</summary>
    static async Task WarmUp(Step[] steps)
    {
        using var scratch = new Scratch();
        using var venue = new BareVenue(scratch.Path, Workload.Start);

        await venue.List([Workload.Instrument]);
        await venue.Send(steps);
    }

    /// <summary>As durable as the journal: write-ahead, and flushed at each commit.</summary>
    static double PlainInserts(ReadOnlyMemory<Step> steps)
    {
        using var scratch = new Scratch();
        using var sql = new SqliteConnection($"Data Source={scratch["plain.db"]};Pooling=false");
        sql.Open();
        using var command = sql.CreateCommand();
        command.CommandText = """
            PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
            CREATE TABLE commands (position INTEGER PRIMARY KEY, verb, side, id, price, quantity, user)
            """;
        command.ExecuteNonQuery();

        command.CommandText = "INSERT INTO commands VALUES (NULL, $0, $1, $2, $3, $4, $5)";
        var values = Enumerable.Range(0, 6).Select(index => command.Parameters.AddWithValue($"${index}", 0)).ToArray();

        return steps.Length / Seconds(() =>
        {
            for (var start = 0; start < steps.Length; start += RowsInCommit)
            {
                using var transaction = command.Transaction = sql.BeginTransaction();
                foreach (var (verb, side, id, cents, quantity) in steps.Span.Slice(start, RowsInCommit))
                {
                    (values[0].Value, values[1].Value, values[2].Value) = ((int)verb, (int)side, id);
                    (values[3].Value, values[4].Value, values[5].Value) = (cents, quantity, Workload.Owner.User.Code);
                    command.ExecuteNonQuery();
                }

                transaction.Commit();
            }
        });
    }
}
