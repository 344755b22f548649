using System.Text.Json.Nodes;

namespace Venue.Api.Tests.Triparty;

public class TripartyTests
{
    /// <summary>Values that occur nowhere else, so that a leak in any form can be searched for.</summary>
    const string PreferredRate = "1.7777";
    const string QuoteRate = "2.3456";

    [Fact]
    public async Task Each_role_sees_in_each_phase_only_the_fields_that_the_rules_allow()
    {
        await using var venue = await TestVenue.Start();
        var (rival, barred) = (venue.As("CHAMTTRD001"), venue.As("DELMTTRD001"));
        Client[] readers = [venue.Alfa, venue.Bravo, rival, barred, venue.Operator];
        (await venue.Operator.Put("/triparty/flags/ALFMT/DELMT/ncl", new { })).Succeeded();
        await venue.MoveTo("11:30");
        var bid = await Bid(venue);
        async Task<string[]> Seen() => await Task.WhenAll(readers.Select(reader => FieldsSeen(reader, bid)));

        // The cash provider, the quoting provider, a rival, a firm under an NCL, and the exchange.
        Assert.Equal(["bid name", "", "", "", "bid name"], await Seen());

        await venue.MoveTo("12:00");
        var quote = await Quote(venue.Bravo, bid, 123_000_000, QuoteRate);
        const string All = "bid name size rate minimum quoter";
        Assert.Equal(["bid name size", All, "bid name", "bid", All], await Seen());

        await venue.MoveTo("12:20");
        Assert.Equal([All, All, "bid name", "bid", All], await Seen());

        (await venue.Alfa.Post($"/triparty/quotes/{quote}/orders", new { amount = 123_000_000 })).Succeeded();
        Assert.Equal([All, All, "bid name", "bid", All], await Seen());
        Assert.Equal("open -", (await rival.Get($"/triparty/bids/{bid}")).Text("status filledAmount"));
        Assert.Empty((await venue.Public.Get("/triparty/statistics/2026-12-21")).Items);

        await venue.MoveTo("12:23");
        Assert.Equal([All, All, "bid name", "bid", All], await Seen());
        (await venue.Public.Get("/triparty/bids")).Refused(401, "not-signed-in");
    }

    [Fact]
    public async Task A_contract_has_its_documents_maturity_and_statistics_and_survives_a_restart()
    {
        await using var venue = await TestVenue.Start();
        var (_, quote) = await InExecution(venue, "-0.25");

        var contract = await venue.Alfa.Post($"/triparty/quotes/{quote}/orders", new { amount = "72000000" });
        var path = $"/triparty/contracts/{contract.Text("id")}";
        await venue.Restart();
        await venue.MoveTo("20:30");

        // 72,000,000 x -0.25% x 7 / 360
        Assert.Equal("-0.25 -3500.00 71996500.00", contract.Text("rate interest repurchaseAmount"));
        Assert.Equal(
            ["2026-12-29 0 71996500.00"], (await venue.Bravo.Get("/triparty/maturities")).Each("date receive pay"));
        Assert.Equal(
            ["gc-aaa EUR -0.25 -0.25 -0.25 72000000 true"],
            (await venue.Public.Get("/triparty/statistics/2026-12-21")).Each(
                "basket currency minRate maxRate averageRate volume final"));
        Assert.StartsWith("%PDF", (await venue.Alfa.Get($"{path}/confirmation")).Body);

        var instruction = (await venue.Bravo.Get($"{path}/instruction")).Body.Split("\r\n");
        Assert.Subset(
            instruction.ToHashSet(),
            new HashSet<string>
            {
                ":23G:NEWM",
                ":22H::REPR//PROV",
                ":19A::TRAA//EUR72000000,",
                ":92A::PRIC//N0,25",
                ":98A::TERM//20261229",
            });
        (await venue.As("CHAMTTRD001").Get($"{path}/instruction")).Refused(404, "unknown-contract");
    }

    [Fact]
    public async Task A_quotes_minimum_stays_until_null_clears_it()
    {
        await using var venue = await TestVenue.Start();
        await venue.MoveTo("11:30");
        var bid = await Bid(venue);
        await venue.MoveTo("12:00");
        var path = $"/triparty/quotes/{await Quote(venue.Bravo, bid, 150_000_000, "2")}";
        async Task<string> Change(object body) => (await venue.Bravo.Patch(path, body)).Json.Text("rate minimumAmount");

        Assert.Equal("2 60000000", await Change(new { minimumAmount = 60_000_000 }));
        Assert.Equal("2.1 60000000", await Change(new { rate = "2.1" }));
        Assert.Equal("2.1 -", await Change(new { minimumAmount = default(int?) }));
    }

    [Fact]
    public async Task Racing_orders_overfill_neither_a_quote_nor_a_bid()
    {
        await using var venue = await TestVenue.Start();
        await venue.MoveTo("11:30");
        var bid = await Bid(venue);
        await venue.MoveTo("12:00");
        string[] quotes = [await Quote(venue.Bravo, bid, 150_000_000, "2"), await Quote(
            venue.As("CHAMTTRD001"), bid, 150_000_000, "2")];
        await venue.MoveTo("12:20");

        var answers = await Task.WhenAll(Enumerable.Range(0, 16).Select(index =>
            venue.Alfa.Post($"/triparty/quotes/{quotes[index % 2]}/orders", new { amount = 60_000_000 })));

        Assert.Equal(3, answers.Count(answer => answer.Status == 201));
        Assert.Equal(["120000000", "60000000"], (await venue.Alfa.Get($"/triparty/bids/{bid}/quotes")).Each(
            "filledAmount").Order());
    }

    [Fact]
    public async Task A_contested_contract_goes_to_a_poll_that_names_no_party()
    {
        await using var venue = await TestVenue.Start();
        var (_, quote) = await InExecution(venue, "3.5");
        var id = (await venue.Alfa.Post($"/triparty/quotes/{quote}/orders", new { amount = 50_000_000 })).Text("id");
        string[] members = ["CHAMT", "DELMT", "ECHMT", "FOXMT", "GOLMT"];

        (await venue.Bravo.Post($"/triparty/contracts/{id}/cancellation", new { reason = "Meant 2.5" })).Succeeded();
        await venue.MoveTo("12:31");
        (await venue.Alfa.Post($"/triparty/contracts/{id}/poll", new { members })).Refused(403, "forbidden");
        (await venue.Operator.Post($"/triparty/contracts/{id}/poll", new { members })).Succeeded();
        foreach (var trader in members.Select(member => venue.As($"{member}TRD001")))
        {
            var question = Assert.Single((await trader.Get("/triparty/polls")).Items).ToJsonString();
            Assert.DoesNotMatch("ALFMT|BRVMT|3\\.5", question);
            (await trader.Post($"/triparty/polls/{id}/answers", new { rate = "2.5" })).Succeeded();
        }

        var contract = (await venue.Alfa.Get($"/triparty/contracts/{id}")).Json;
        Assert.Equal(("cancelled", "cancelled -"), (contract.Text("status"), contract["review"].Text("stage poll")));
        Assert.Contains(":23G:CANC", (await venue.Alfa.Get($"/triparty/contracts/{id}/instruction")).Body);
        Assert.Empty((await venue.Public.Get("/triparty/statistics/2026-12-21")).Items);
    }

    [Fact]
    public async Task The_calculator_gives_interest_and_refuses_a_backward_term()
    {
        await using var venue = await TestVenue.Start();
        Task<Answer> Ask(string endDate) => venue.Public.Post(
            "/calculators/repo-cash",
            new { amount = 47_823_087, rate = "5.5", currency = "GBP", startDate = "2000-01-05", endDate });

        Assert.Equal("33 237805.21 48060892.21", (await Ask("2000-02-07")).Text("days interest repurchaseAmount"));
        (await Ask("2000-01-04")).Refused(422, "bad-term");
    }

    static async Task<(string Bid, string Quote)> InExecution(TestVenue venue, string rate)
    {
        await venue.MoveTo("11:30");
        var bid = await Bid(venue);
        await venue.MoveTo("12:00");
        var quote = await Quote(venue.Bravo, bid, 100_000_000, rate, minimumAmount: null);
        await venue.MoveTo("12:20");

        return (bid, quote);
    }

    static async Task<string> Bid(TestVenue venue) => (await venue.Alfa.Post("/triparty/bids", new
    {
        basket = "gc-aaa",
        agent = "euroclear",
        currency = "EUR",
        amount = 200_000_000,
        startDate = "2026-12-22",
        endDate = "2026-12-29",
        preferredRate = PreferredRate,
    })).Succeeded().Text("id");

    static async Task<string> Quote(
        Client client, string bid, long amount, string rate, long? minimumAmount = 56_780_000) =>
        (await client.Post($"/triparty/bids/{bid}/quotes", new { amount, rate, minimumAmount })).Succeeded().Text("id");

    /// <summary>What can be found anywhere in a reader's routes, exports, live stream and refusals.</summary>
    static async Task<string> FieldsSeen(Client reader, string bid)
    {
        string[] paths =
        [
            "bids",
            "bids?format=csv",
            $"bids/{bid}",
            $"bids/{bid}/quotes",
            $"bids/{bid}/quotes?format=csv",
            "board",
            "contracts",
        ];
        var answers = await Task.WhenAll(paths.Select(path => reader.Get($"/triparty/{path}")));
        var refusal = await reader.Post($"/triparty/bids/{bid}/quotes", new { amount = 1, rate = 1 });
        var text = string.Concat(answers.Append(refusal).Select(answer => answer.Body)) + await FirstEvent(reader);

        (string Field, string Mark)[] marks =
            [
                ("bid", PreferredRate),
                ("name", "ALFMT"),
                ("size", "123000000"),
                ("rate", QuoteRate),
                ("minimum", "56780000"),
                ("quoter", "BRVMT"),
            ];
        return string.Join(' ', marks.Where(each => text.Contains(each.Mark)).Select(each => each.Field));
    }

    static async Task<string> FirstEvent(Client reader)
    {
        using var response = await reader.Open(HttpMethod.Get, "/triparty/stream");
        var events = System.Net.ServerSentEvents.SseParser.Create(await response.Content.ReadAsStreamAsync());

        return JsonNode.Parse((await events.EnumerateAsync().FirstAsync()).Data)!.ToJsonString();
    }
}
