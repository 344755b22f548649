using System.Collections.Concurrent;
using Venue.Api.Tests.Cli;

namespace Venue.Api.Tests.Faults;

public sealed class CrashTests(ITestOutputHelper output)
{
    const int Senders = 16;

    /// <summary><c>VENUE_KILLS</c> makes it run longer.</summary>
    [Fact]
    public async Task Killed_under_load_again_and_again_it_keeps_every_order_that_it_answered_and_doubles_none()
    {
        using var temp = new TempFolder();
        var kills = int.TryParse(Environment.GetEnvironmentVariable("VENUE_KILLS"), out var asked) ? asked : 3;
        var (answered, sent, random) = (new ConcurrentDictionary<int, string>(), 0, new Random(kills));

        for (var life = 0; life <= kills; life++)
        {
            using var venue = await DemoProcess.Start(temp.Path);

            // An order whose answer never came may be stored or not. Its key makes it safe to send again.
            foreach (var number in Enumerable.Range(1, sent).Except(answered.Keys).ToList())
                answered[number] = (await venue.Order(number)).Succeeded().Text("id");

            if (life == kills)
            {
                await venue.AssertHolds(answered);
                break;
            }

            var last = answered.Count + random.Next(50, 400);
            await Task.WhenAll(Enumerable.Range(0, Senders).Select(async _ =>
            {
                while (Interlocked.Increment(ref sent) is var number && await TryOrder(venue, number) is { } id)
                {
                    answered[number] = id;
                    if (answered.Count >= last) venue.Child.Kill();
                }
            }));
        }

        output.WriteLine($"{answered.Count} orders through {kills} kills.");
        Assert.StartsWith("Sound", (await Run.Venue("verify", "--data", temp.Path)).Output);
    }

    static async Task<string?> TryOrder(DemoProcess venue, int number)
    {
        try
        {
            return (await venue.Order(number)).Succeeded().Text("id");
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException)
        {
            return null;
        }
    }
}
