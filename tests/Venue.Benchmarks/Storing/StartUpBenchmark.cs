using Venue.Engine.Trading;
using static Venue.Benchmarks.Measure;

namespace Venue.Benchmarks;

/// <summary>
/// From starting <c>venue serve</c> on a crashed folder to its first answer from the book. The history is 1,000 orders
/// that are repriced again and again, so that what is live is the same at both sizes.
/// </summary>
sealed class StartUpBenchmark : IBenchmark
{
    const int Orders = 1000;

    public string Name => "start-up";

    public async Task Run()
    {
        var (small, large) = (await StartAfter(10_000), await StartAfter(10_000_000));

        Report("Start after 10,000 commands", small, "s");
        Report("Start after 10,000,000 commands", large, "s");
        Report("The one against the other", large / small, "times");
    }

    static async Task<double> StartAfter(int commands)
    {
        using var scratch = new Scratch();
        using (var venue = new BareVenue(scratch.Path, Workload.Start))
        {
            await venue.List([Workload.Instrument]);
            foreach (var steps in Enumerable.Range(0, commands).Select(StepAt).Chunk(100_000))
            {
                await venue.Send(steps);
                await venue.Exchange.Settle();
            }

            await new Cli.Demo.DemoMark(Workload.Start).Write(venue.Exchange.Backend);
        }

        using var http = new HttpClient();
        return await Seconds(async () =>
        {
            using var server = await VenueProcess.Start("demo", "--paused", "--port", "0", "--data", scratch.Path);
            var book = await http.GetStringAsync($"{server.Url}/api/v1/instruments/{BareVenue.Book.Id.Key}/book");

            Check("The last price is in the book", true, book.Contains($"\"{StepAt(commands - 1).Price}\""));
        });
    }

    static Step StepAt(int index) =>
        new(index < Orders ? Verb.Limit : Verb.Reprice, Side.Buy, 1 + index % Orders, 9990 + index / Orders % 2, 10);
}
