using Venue.Engine.Listing;
using Venue.Engine.Trading;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>Each job at one size and at ten times that.</summary>
sealed class ScaleBenchmark : IBenchmark
{
    static readonly Instant InTheOpeningCall = Instant.FromUtc(2026, 12, 21, 8, 15);

    public string Name => "scale";

    public async Task Run()
    {
        await Compare("An auction of {0:N0} orders", 100_000, orders => Task.FromResult(LargeAuction(orders)));
        await Compare("{0:N0} instruments through their opening auction", 1000, ManyAuctions);
        await Compare("200 trades to {0:N0} live subscribers", 100, Subscribers.Serve);
    }

    static async Task Compare(string what, int size, Func<int, Task<double>> seconds)
    {
        var (small, large) = (double.MaxValue, double.MaxValue);
        for (var round = 0; round < 3; round++)
            (small, large) = (Math.Min(small, await seconds(size)), Math.Min(large, await seconds(10 * size)));

        Report(string.Format(null, what, size), small, "s");
        Report(string.Format(null, what, 10 * size), large, "s");
        Report("Ten times the work takes", large / small, "times");
    }

    /// <summary>Every bid is above every offer, so all of them trade.</summary>
    static double LargeAuction(int orders)
    {
        var book = new MeasuredBook(InTheOpeningCall);
        Step[] steps = [.. Enumerable.Range(1, orders).Select(id => Crossing(id, ticks: id % 499))];

        var seconds = Seconds(() =>
        {
            book.Run(steps);
            book.Book.AdvanceTo(Workload.Start);
        });
        Check("Totals", new Totals(orders / 2, 10L * orders / 2, 0), book.Totals);

        return seconds;
    }

    /// <summary>Stored, with views, fees and settlement instructions.</summary>
    static async Task<double> ManyAuctions(int instruments)
    {
        using var scratch = new Scratch();
        using var venue = new BareVenue(scratch.Path, InTheOpeningCall);
        var (model, price) = Workload.Instrument;
        Isin[] isins = [.. Enumerable.Range(0, instruments).Select(number => Isin.WithCheckDigit($"ZZ{number:D9}"))];

        await venue.List(isins.Select(
            (isin, number) => new Admission(model with { Isin = isin, Symbol = $"S{number}" }, price)));
        await venue.Send(
            from isin in isins
            from id in Enumerable.Range(1, 2)
            select (Book.Stream(isin), BareVenue.CommandOf(Crossing(id, ticks: 0))));
        await venue.Exchange.Settle();

        var seconds = await Seconds(async () =>
        {
            venue.Clock.Set(Workload.Start);
            await venue.Exchange.WakeDue();
            await venue.Exchange.Settle();
        });
        var trades = await venue.Exchange.Read(Engine.Depository.CentralDepository.Stream, it => it.Pending.Count);
        Check("Trades to settle", instruments, trades);

        return seconds;
    }

    static Step Crossing(int id, int ticks) => id % 2 == 0
        ? new Step(Verb.Limit, Side.Buy, id, 10_000 + ticks, 10)
        : new Step(Verb.Limit, Side.Sell, id, 10_000 - ticks, 10);
}
