using System.Reflection;

namespace Venue.Api.Tests.Stored;

/// <summary>
/// A venue may be upgraded with deliveries half done. If one then moved to another place among its entry's, it would
/// be taken twice or never.
/// </summary>
public sealed class DeliveryOrderTests
{
    static readonly string KeptFile = Checkout.File("tests/Venue.Api.Tests/Stored/deliveries.txt");

    /// <summary><c>VENUE_ADD_SPECIMENS=1</c> adds the lines of new kinds and new waves.</summary>
    [Fact]
    public void Each_wave_delivers_for_a_released_event_what_it_always_did()
    {
        var now = Parts.All<IRoute>().GroupBy(route => route.Wave).SelectMany(Lines).ToDictionary();
        if (Environment.GetEnvironmentVariable("VENUE_ADD_SPECIMENS") is "1")
        {
            var known = File.ReadLines(KeptFile).Select(line => line.Split(':')[0]).ToHashSet();
            File.AppendAllLines(
                KeptFile, now.Where(it => !known.Contains(it.Key)).Select(it => $"{it.Key}:{it.Value}"));
        }

        Assert.Equal(File.ReadLines(KeptFile).Order(), now.Select(it => $"{it.Key}:{it.Value}").Order());
    }

    /// <summary>Each review takes a place before the second wave, so another needs a wave of its own.</summary>
    [Fact]
    public void The_reviews_are_those_that_were_released() => Assert.Single(Parts.All<IReview>());

    /// <summary>For each kind of event, the commands of each of its specimens in turn.</summary>
    static IEnumerable<(string, string)> Lines(IGrouping<int, IRoute> wave) => Specimens.Kept()
        .OfType<IEvent>()
        .GroupBy(fact => Specimens.NameOf(fact.GetType()), fact => Commands(wave, fact))
        .Select(kind => ($"{wave.Key} {kind.Key}", string.Join(" |", kind.Distinct()).TrimEnd()));

    static string Commands(IEnumerable<IRoute> routes, IEvent fact)
    {
        var state = fact.GetType().GetInterface(typeof(IEvent<>).Name)!.GenericTypeArguments[0];
        var kind = state.GetCustomAttribute<StreamAttribute>()?.Kind;
        var source = new StreamId(kind is "book" ? $"book/{Share}" : kind ?? "any");

        return string.Concat(routes.Select(route =>
        {
            var names = "";

            // A specimen's fields are made up, so a route may make nothing of them.
            var failure = Record.Exception(() => names = string.Concat(
                route.Route(source, fact).Select(it => $" {Specimens.NameOf(it.Command.GetType())}")));
            return failure is null ? names : " ?";
        }));
    }
}
