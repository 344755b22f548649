using System.Net.Sockets;
using System.Text;

namespace Venue.Api.Tests.Http;

public sealed class ThrottleTests
{
    const string Live = $"/instruments/{Share}/stream";

    [Fact]
    public async Task A_user_past_its_rate_is_refused_and_nobody_else_is()
    {
        await using var venue = await StartWith("RequestsPerSecond", 3);

        var refused = await First(429, () => venue.Alfa.Get("/users/me"));

        Assert.NotNull(refused.Refused(429, "too-many-requests").Response.Headers.RetryAfter);
        (await venue.Bravo.Get("/users/me")).Succeeded();
        for (var call = 0; call < 50; call++) (await venue.Alfa.Get("~/health")).Succeeded();
    }

    [Fact]
    public async Task A_member_whose_writes_fill_its_line_is_refused_while_another_trades()
    {
        await using var venue = await StartWith("WritesAtOnce", 1, ("WritesWaiting", 0));
        using var unfinished = new TcpClient();
        await unfinished.ConnectAsync("127.0.0.1", new Uri(venue.Server.Url).Port);

        // The server asks for the body once the request has its turn. The body never comes.
        await unfinished.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /api/v1/instruments/{Share}/orders HTTP/1.1\r\nHost: venue\r\nContent-Type: application/json\r\n"
            + $"Authorization: Bearer {venue.Alfa.Key}\r\nContent-Length: 100000\r\nExpect: 100-continue\r\n\r\n"));
        using var reply = new StreamReader(unfinished.GetStream());
        Assert.Equal("HTTP/1.1 100 Continue", await reply.ReadLineAsync());
        await unfinished.GetStream().WriteAsync(Encoding.ASCII.GetBytes(new string(' ', 90_000)));

        (await venue.Alfa.Order("buy", 10, 2.40m)).Refused(429, "too-many-requests");
        (await venue.As("ALFMTMBRSPV").Post("/keys", new { name = "more" })).Refused(429, "too-many-requests");
        (await venue.Bravo.Order("buy", 10, 2.40m)).Succeeded();
        (await venue.Alfa.Get("/orders")).Succeeded();

        unfinished.Close();
        await First(201, () => venue.Alfa.Order("buy", 10, 2.40m));
    }

    [Fact]
    public async Task A_flood_waits_in_its_members_own_line_and_all_of_it_is_served()
    {
        await using var venue = await StartWith("WritesAtOnce", 2);

        var answers = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => venue.Alfa.Order("buy", 10, 2.40m)));

        Assert.All(answers, answer => answer.Succeeded());
        await foreach (var batch in venue.Exchange.Backend.Journal.Entries(new($"book/{Share}"), after: 0))
            Assert.InRange(batch.Count(entry => entry.Actor is not null), 0, 2);
    }

    [Fact]
    public async Task A_member_at_its_limit_of_open_orders_gets_room_from_a_fill_or_a_cancellation()
    {
        await using var venue = await StartWith("OpenOrders", 2);
        Task<Answer> Bid() => venue.Alfa.Order("buy", 10, 2.46m);
        var (_, second) = ((await Bid()).Succeeded(), (await Bid()).Succeeded());

        (await Bid()).Refused(429, "too-many-orders");
        (await venue.Alfa.Order("buy", 100, 101, Bond)).Succeeded();

        (await venue.Bravo.Order("sell", 10, 2.46m)).Succeeded();
        (await Bid()).Succeeded();
        (await Bid()).Refused(429, "too-many-orders");

        (await venue.Alfa.Delete($"/instruments/{Share}/orders/{second.Text("id")}")).Succeeded();
        (await Bid()).Succeeded();
        await venue.Restart();
        (await Bid()).Refused(429, "too-many-orders");
    }

    [Fact]
    public async Task Live_streams_are_limited_for_each_user_and_in_all_and_the_public_takes_none_from_users()
    {
        await using var venue = await StartWith("LiveStreams", 1, ("AllLiveStreams", 2));
        using var stranger = await venue.Public.Open(HttpMethod.Get, Live);
        using var alfa = await venue.Alfa.Open(HttpMethod.Get, Live);
        using var bravo = await venue.Bravo.Open(HttpMethod.Get, Live);

        Assert.All([stranger, alfa, bravo], open => Assert.True(open.IsSuccessStatusCode));
        (await venue.Public.Get(Live)).Refused(429, "too-many-requests");
        (await venue.Alfa.Get("/triparty/stream")).Refused(429, "too-many-requests");
        (await venue.Operator.Get(Live)).Refused(503, "venue-busy");

        alfa.Dispose();
        await First(200, async () =>
        {
            using var again = await venue.Alfa.Open(HttpMethod.Get, Live);
            return new Answer(again, []);
        });
    }

    [Fact]
    public async Task Sign_in_is_limited_by_the_address_that_the_proxy_gives_and_not_by_one_that_the_caller_claims()
    {
        await using var venue = await StartWith("Proxies", 1);
        Task<Answer> Try(string hops) => venue.Public.With("X-Forwarded-For", hops)
            .Post("/password/reset", new { credential = "unknown", newPassword = "a long enough one" });

        for (var call = 0; call < StrangerLimits.SignIns; call++)
            Assert.NotEqual(429, (await Try($"198.51.100.{call}, 192.0.2.1:{5000 + call}")).Status);

        (await Try("192.0.2.1")).Refused(429, "too-many-requests");
        (await venue.Public.With("X-Forwarded-For", "192.0.2.1")
            .Post("/session", new { user = "OPERATOR", password = "a guess" })).Refused(429, "too-many-requests");
        Assert.NotEqual(429, (await Try("192.0.2.2")).Status);
    }

    [Fact]
    public async Task A_setting_that_is_no_number_stops_the_start() => Assert.Contains(
        "VENUE_Limits__OpenOrders must be a whole number",
        (await Assert.ThrowsAsync<Venue.Cli.UsageException>(() => StartWith("OpenOrders", -1))).Message);

    static Task<TestVenue> StartWith(string limit, int most, params (string Limit, int Most)[] more) => Start(options =>
        options with
        {
            Settings = more.Append((Limit: limit, Most: most))
                .ToDictionary(each => $"Limits:{each.Limit}", each => (string?)$"{each.Most}"),
        });

    static async Task<Answer> First(int status, Func<Task<Answer>> ask)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (true)
        {
            var answer = await ask().WaitAsync(patience.Token);
            if (answer.Status == status) return answer;
        }
    }
}
