using System.Text;

namespace Venue.Api.Tests.Trading;

public sealed class OrderTests
{
    const string Orders = $"/instruments/{Share}/orders";

    [Fact]
    public async Task Two_members_trade_and_each_sees_its_own_side()
    {
        await using var venue = await Start();
        var sell = await venue.Alfa.Order("sell", 100, 2.50m);

        var buy = await venue.Bravo.Order("buy", 60, 2.52m);

        Assert.Equal(201, buy.Status);
        Assert.Equal("filled 60 C1 D1 agent", buy.Text("status filledQuantity clientId decisionMaker capacity"));
        Assert.Equal(["2.50 60"], buy.Json["trades"].Each("price quantity"));
        Assert.Equal(
            "open 60 40",
            (await venue.Alfa.Get($"{Orders}/{sell.Text("id")}")).Text("status filledQuantity openQuantity"));
        Assert.Equal(["sell 150.00"], (await venue.Alfa.Get("/trades")).Each("side value"));
        Assert.Equal(
            ["2.50 40 1"],
            (await venue.Public.Get($"/instruments/{Share}/book")).Json["asks"].Each("price quantity orders"));
        Assert.DoesNotContain("ALFMT", (await venue.Bravo.Get("/trades")).Body);
        Assert.DoesNotContain("ALFMT", (await venue.Public.Get($"/instruments/{Share}/trades")).Body);
    }

    [Fact]
    public async Task An_order_is_amended_and_then_cancelled()
    {
        await using var venue = await Start();
        var order = $"{Orders}/{(await venue.Alfa.Order("buy", 100, 2.40m)).Text("id")}";

        var amended = await venue.Alfa.Patch(order, new { price = "2.42", quantity = 80, validity = "gtc" });
        var cancelled = await venue.Alfa.Delete(order);

        Assert.Equal("2.42 80 gtc 2027-12-15", amended.Text("price quantity validity lastDay"));
        Assert.Equal("cancelled", cancelled.Text("status"));
        (await venue.Alfa.Delete(order)).Refused(404, "unknown-order");
        Assert.Empty((await venue.Alfa.Get("/orders?status=open")).Items);
    }

    [Fact]
    public async Task Another_members_order_looks_like_no_order()
    {
        await using var venue = await Start();
        var order = $"{Orders}/{(await venue.Alfa.Order("buy", 100, 2.40m)).Text("id")}";

        var none = await venue.Bravo.Get($"{Orders}/{Share}-1");

        Assert.Equal(none.Body, (await venue.Bravo.Get(order)).Refused(404, "unknown-order").Body);
        Assert.Equal(none.Body, (await venue.Bravo.Patch(order, new { quantity = 1 })).Body);
        Assert.Equal(none.Body, (await venue.Bravo.Delete(order)).Body);
        Assert.Empty((await venue.Bravo.Get("/orders?member=ALFMT")).Items);
        Assert.Equal(["ALFMT open"], (await venue.Operator.Get("/orders")).Each("member status"));
    }

    [Fact]
    public async Task Only_a_senior_trader_of_the_subgroup_changes_a_colleagues_order()
    {
        await using var venue = await Start();
        var order = $"{Orders}/{(await venue.Alfa.Order("buy", 100, 2.40m)).Text("id")}";
        var junior = await venue.NewUser("ALFMTTRD002", "ALFMT", "trader");
        var outsider = await venue.NewUser("ALFMTBND001", "ALFMT", "senior-trader");
        var senior = await venue.NewUser("ALFMTTRD003", "ALFMT", "senior-trader");

        (await junior.Delete(order)).Refused(403, "another-traders-order");
        (await outsider.Delete(order)).Refused(403, "another-traders-order");
        Assert.Equal("cancelled", (await senior.Delete(order)).Text("status"));
    }

    [Theory]
    [InlineData("""  "quantity": 10, "price": "2.501"  """, 422, "off-tick", "price")]
    [InlineData("""  "quantity": 10, "price": 0  """, 422, "not-positive", "price")]
    [InlineData("""  "quantity": 10, "price": 1e20  """, 422, "too-large", "price")]
    [InlineData("""  "quantity": -5, "price": 2.5  """, 422, "not-positive", "quantity")]
    [InlineData("""  "quantity": 1.5, "price": 2.5  """, 422, "off-lot", "quantity")]
    [InlineData("""  "quantity": 9223372036854775808, "price": 2.5  """, 422, "too-large", "quantity")]
    [InlineData("""  "quantity": 10  """, 422, "missing-field", "price")]
    [InlineData("""  "price": 2.5  """, 400, "malformed", "quantity")]
    [InlineData("""  "quantity": 10, "price": "two"  """, 400, "malformed", "price")]
    [InlineData("""  "quantity": 10, "price": 2.5, "type": "lmt"  """, 400, "malformed", "type")]
    [InlineData("""  "quantity": 10, "price": 2.5, "condtion": "ioc"  """, 400, "malformed", "condtion")]
    [InlineData("""  "quantity": 10, "price": 2.5, "validity": "2030-01-01"  """, 422, "bad-validity", "validity")]
    public async Task Bad_input_names_its_field_and_changes_nothing(
        string fields, int status, string code, string field)
    {
        await using var venue = await Start();
        var body = $$"""{"side": "buy", "clientId": "C", "decisionMaker": "D", {{fields}}}""";

        var answer = await venue.Alfa.Post(Orders, new StringContent(body, Encoding.UTF8, "application/json"));

        Assert.Equal(field, answer.Refused(status, code).Text("field"));
        Assert.Empty((await venue.Alfa.Get("/orders")).Items);
    }

    [Fact]
    public async Task An_order_needs_its_client_unless_it_is_the_members_own()
    {
        await using var venue = await Start();

        var agent = await venue.Alfa.Post(Orders, new { side = "buy", quantity = 1, price = 2, decisionMaker = "D" });
        var nobody = await venue.Alfa.Post(Orders, new { side = "buy", quantity = 1, price = 2, clientId = "C" });
        var own = await venue.Alfa.Post(
            Orders, new { side = "buy", quantity = 1, price = 2, decisionMaker = "D", capacity = "principal" });

        Assert.Equal("clientId", agent.Refused(422, "missing-field").Text("field"));
        Assert.Equal("decisionMaker", nobody.Refused(422, "missing-field").Text("field"));
        Assert.Equal("principal", own.Succeeded().Text("capacity"));
    }

    [Fact]
    public async Task An_unknown_instrument_and_a_closed_market_are_refused()
    {
        await using var venue = await Start();
        (await venue.Alfa.Order("buy", 1, 2, isin: "US0378331005")).Refused(404, "unknown-instrument");
        (await venue.Alfa.Order("buy", 1, 2, isin: "nonsense")).Refused(404, "unknown-instrument");

        await venue.MoveTo("16:00");

        Assert.Contains(
            "09:00 on 2026-12-22", (await venue.Alfa.Order("buy", 1, 2)).Refused(409, "market-closed").Text("detail"));
    }

    [Fact]
    public async Task Mass_cancel_goes_by_instrument_user_or_member()
    {
        await using var venue = await Start();
        var colleague = await venue.NewUser("ALFMTTRD002", "ALFMT", "trader");
        foreach (var trader in new[] { venue.Alfa, colleague, venue.Bravo })
        {
            await trader.Order("buy", 100, 2.40m);
            await trader.Order("buy", 100, 100m, Bond);
        }

        Assert.Equal("2", (await venue.Alfa.Delete($"/orders?isin={Bond}")).Text("cancelled"));
        Assert.Equal("1", (await venue.Alfa.Delete("/orders?user=ALFMTTRD002")).Text("cancelled"));
        Assert.Equal("0", (await venue.Alfa.Delete("/orders?user=BRVMTTRD001")).Text("cancelled"));
        (await venue.Alfa.Delete("/orders?member=BRVMT")).Refused(404, "unknown-member");
        (await venue.Operator.Delete("/orders")).Refused(400, "malformed");
        Assert.Equal("2", (await venue.Operator.Delete("/orders?member=BRVMT")).Text("cancelled"));
        Assert.Equal([$"ALFMTTRD001 {Share}"], (await venue.Operator.Get("/orders?status=open")).Each("user isin"));
    }

    [Fact]
    public async Task A_member_that_chooses_self_match_prevention_does_not_trade_with_itself()
    {
        await using var venue = await Start();
        (await venue.As("ALFMTMBRSPV").Put("/members/ALFMT/self-match-prevention", new { preventSelfMatch = true }))
            .Succeeded();
        await venue.Alfa.Order("sell", 10, 2.50m);

        Assert.Equal(
            "cancelled self-match 0", (await venue.Alfa.Order("buy", 10, 2.50m)).Text("status reason filledQuantity"));
    }
}
