namespace Venue.Api.Tests.Access;

public sealed class OddRequestTests(BusyVenue busy) : IClassFixture<BusyVenue>
{
    /// <summary>These would soon leave nobody who may call the others.</summary>
    static readonly string[] Endings = ["/keys", "/users", "/session", "/password", "revoke", "resign", "insolvency"];

    /// <summary><c>VENUE_ROUNDS</c> makes it run longer.</summary>
    [Fact]
    public async Task Values_at_the_edge_of_their_types_are_taken_or_refused_and_the_venue_lives_through_them()
    {
        var venue = busy.Venue;
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("VENUE_ROUNDS"), out var asked) ? asked : 2;
        var requests = new Requests(busy.Document, busy.Business, new Random(rounds), oddness: 0.2);
        var routes = busy.Routes.Where(route => !route.IsLive && !Array.Exists(Endings, route.Path.Contains));
        var failures = new SortedDictionary<string, string>();

        foreach (var route in Enumerable.Repeat(routes, rounds).SelectMany(all => all))
        {
            var caller = route.Admits("trader") ? venue.Alfa : venue.Operator;
            foreach (var path in (await busy.Business.Paths(route.Path)).DefaultIfEmpty(route.Path))
            {
                var (query, body) = (requests.Query(route), requests.Body(route));
                if ((await caller.Send(route.Method, path + query, body)).Status >= 500)
                    failures[$"{route}"] = $"{route.Method} {path}{query} {body?.ToJsonString()}";
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures.Values));

        // What was taken must not break what falls due later.
        await venue.MoveTo("2027-01-05T10:00");
        Assert.Empty((await venue.Operator.Get("/operations/parked")).Each("source target message"));
    }
}
