using Venue.Engine.Listing;
using Venue.Engine.Trading;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// Each job at one size and at ten times that. The auctions go on to thirty times, to tell the step where a job
/// leaves the caches from a cost that keeps growing.
/// </summary>
sealed class ScaleBenchmark : IBenchmark
{
    const int Rounds = 2;

    static readonly Instant InTheOpeningCall = Instant.FromUtc(2026, 12, 21, 8, 15);

    public string Name => "scale";

    public async Task Run()
    {
        await Compare("An auction of {0:N0} orders", BookAlone, [100_000, 1_000_000, 3_000_000]);
        await Compare("{0:N0} orders, of which half wait out the call", Waiting, [100_000, 1_000_000]);
        await Compare("{0:N0} instruments through their opening auction", ManyAuctions, [1000, 10_000, 30_000]);
        await Compare("200 trades to {0:N0} live subscribers", Subscribers.Serve, [100, 1000]);
        await Compare("An auction of {0:N0} orders, to its saved views", OneAuction, [100_000, 1_000_000]);
    }

    static async Task Compare(string what, Func<int, Task<double>> seconds, int[] sizes)
    {
        var best = Array.ConvertAll(sizes, _ => double.MaxValue);
        for (var round = 0; round < Rounds; round++)
        {
            // The small job runs ten times, since one short run may fall wholly in a fast spell of the machine.
            for (var i = 0; i < sizes.Length; i++)
                best[i] = Math.Min(best[i], await Mean(() => seconds(sizes[i]), runs: i == 0 ? 10 : 1));
        }

        for (var i = 0; i < sizes.Length; i++)
        {
            Report(string.Format(null, what, sizes[i]), best[i], "s");
            if (i > 0) Report($"{sizes[i] / sizes[i - 1]} times the work takes", best[i] / best[i - 1], "times");
        }
    }

    static async Task<double> Mean(Func<Task<double>> seconds, int runs)
    {
        var sum = 0.0;
        for (var run = 0; run < runs; run++) sum += await seconds();

        return sum / runs;
    }

    /// <summary>Every bid is above every offer, so all of them trade.</summary>
    static Task<double> BookAlone(int orders)
    {
        var book = new MeasuredBook(InTheOpeningCall);
        Step[] steps = [.. Crossing(orders)];
        GiveBackSpareMemory();

        var seconds = Seconds(() =>
        {
            book.Run(steps);
            book.Book.AdvanceTo(Workload.Start);
        });
        Check("Totals", new Totals(orders / 2, 10L * orders / 2, 0), book.Totals);

        return Task.FromResult(seconds);
    }

    /// <summary>The older half are for continuous trading, so after the call each goes ahead of all the rest.</summary>
    static Task<double> Waiting(int orders)
    {
        var book = new MeasuredBook(InTheOpeningCall).Book;
        var bid = MeasuredBook.ToOrder(new Step(Verb.Limit, Side.Buy, 0, 10_000, 10));
        for (var id = 1; id <= orders; id++)
            book.Enter(id, id <= orders / 2 ? bid with { Restriction = Restriction.Continuous } : bid);

        var seconds = Seconds(() => book.AdvanceTo(Workload.Start));
        var queue = book.Orders.Bids.Visible.InPriority().Select(slot => (int)book.Orders[slot].Id);
        Check("In time order", true, queue.SequenceEqual(Enumerable.Range(1, orders)));

        return Task.FromResult(seconds);
    }

    static Task<double> OneAuction(int orders) => Auctions(instruments: 1, orders);

    static Task<double> ManyAuctions(int instruments) => Auctions(instruments, orders: 2);

    /// <summary>From the end of the call, through to saved views, fees and settlement instructions.</summary>
    static async Task<double> Auctions(int instruments, int orders)
    {
        using var scratch = new Scratch();
        using var venue = new BareVenue(scratch.Path, InTheOpeningCall);
        var (model, price) = Workload.Instrument;
        Isin[] isins = [.. Enumerable.Range(0, instruments).Select(number => Isin.WithCheckDigit($"ZZ{number:D9}"))];

        await venue.List(isins.Select(
            (isin, number) => new Admission(model with { Isin = isin, Symbol = $"S{number}" }, price)));
        await venue.Send(
            from isin in isins from step in Crossing(orders) select (Book.Stream(isin), BareVenue.CommandOf(step)));
        await Finish(venue.Exchange);
        GiveBackSpareMemory();

        var seconds = await Seconds(async () =>
        {
            venue.Clock.Set(Workload.Start);
            await venue.Exchange.WakeDue();
            await Finish(venue.Exchange);
        });
        var trades = await venue.Exchange.Read(Engine.Depository.CentralDepository.Stream, it => it.Pending.Count);
        Check("Trades to settle", instruments * orders / 2, trades);

        return seconds;
    }

    /// <summary>Or a small job would grow into what the last one left, while a large one paid for new pages.</summary>
    static void GiveBackSpareMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    static IEnumerable<Step> Crossing(int orders) =>
        Enumerable.Range(1, orders).Select(id => Crossing(id, ticks: id % 499));

    static Step Crossing(int id, int ticks) => id % 2 == 0
        ? new Step(Verb.Limit, Side.Buy, id, 10_000 + ticks, 10)
        : new Step(Verb.Limit, Side.Sell, id, 10_000 - ticks, 10);
}
