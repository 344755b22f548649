namespace Venue.Api.Tests.Clearing;

/// <summary>Bravo's client holds 1,000 of a cleared share, and sells them to Alfa's client for 2,480.</summary>
public sealed class ClientTitleTests
{
    [Fact]
    public async Task A_cleared_sale_is_blocked_at_once_and_title_passes_between_the_clients()
    {
        await using var venue = await Start();
        var (seller, buyer, _) = await Trade(venue);
        var gift = new { isin = Share, to = buyer, quantity = 1, ground = "donation", evidence = "Deed" };

        foreach (var time in new[] { "10:01", "2026-12-22T10:00" })
        {
            await venue.MoveTo(time);
            Assert.Equal(["1000 1000 0", "0 0 1000"], [await Held(venue, seller), await Held(venue, buyer)]);
            (await venue.Operator.Post($"/accounts/{seller}/transfers", gift)).Refused(409, "not-available");
        }

        await venue.Restart();
        await venue.MoveTo("2026-12-23T10:00");
        Assert.Equal(["", "1000 0 0"], [await Held(venue, seller), await Held(venue, buyer)]);
        Assert.Equal(["1000000 0 0"], [await Held(venue, "ALFMT-OWN")]);
    }

    [Fact]
    public async Task A_freeze_stops_it_and_a_split_still_finds_the_clients()
    {
        await using var venue = await Start();
        var (seller, buyer, _) = await Trade(venue);
        var freeze = await venue.Operator.Post(
            $"/accounts/{seller}/encumbrances", new { kind = "freeze", evidence = "Order" });
        var split = new { kind = "split", isin = Share, recordDate = "2026-12-28", @new = 2, old = 1 };
        (await venue.Operator.Post("/corporate-actions", split)).Succeeded();

        await venue.MoveTo("2026-12-29T10:00");
        Assert.Equal(["2000 2000 0", "0 0 2000"], [await Held(venue, seller), await Held(venue, buyer)]);

        (await venue.Operator.Post($"/accounts/{seller}/encumbrances/{freeze.Text("id")}/release", new { })).Succeeded();
        Assert.Equal(["", "2000 0 0"], [await Held(venue, seller), await Held(venue, buyer)]);
    }

    [Fact]
    public async Task A_trade_can_be_allocated_again_until_it_is_irrevocable()
    {
        await using var venue = await Start();
        var (_, buyer, trade) = await Trade(venue);
        Task<Answer> Allocate(string side, string account) =>
            venue.Alfa.Put($"/clearing/trades/{trade}/account", new { side, account });

        (await Allocate("sell", "ALFMT-OWN")).Refused(404, "unknown-trade");
        (await Allocate("buy", "BRVMT-OWN")).Refused(404, "unknown-account");
        (await Allocate("buy", "ALFMT-OWN")).Succeeded();
        Assert.Equal(["", "1000000 0 1000"], [await Held(venue, buyer), await Held(venue, "ALFMT-OWN")]);

        await venue.MoveTo("18:30");
        (await Allocate("buy", buyer)).Refused(409, "too-late");
    }

    [Fact]
    public async Task A_trade_that_the_clearing_house_rejects_settles_between_the_clients()
    {
        await using var venue = await Start();
        (await venue.Operator.Put("/clearing/participants/ALFMT/profile", new { exposureMultiple = 0 })).Succeeded();
        var (seller, buyer, _) = await Trade(venue);

        Assert.Equal(["trade -"], (await venue.Alfa.Get("/settlements")).Each("kind counterparty"));
        await venue.MoveTo("2026-12-23T10:00");
        Assert.Equal(["", "1000 0 0"], [await Held(venue, seller), await Held(venue, buyer)]);
    }

    [Fact]
    public async Task A_seller_whom_the_clearing_house_cannot_pay_is_not_bought_in_and_a_line_pays_it()
    {
        await using var venue = await Start();
        var (seller, _, _) = await Trade(venue);
        await venue.MoveTo("2026-12-22T10:00");
        (await venue.Alfa.Post($"/settlements/{(await venue.Alfa.Get("/settlements")).Each("id").Single()}/hold"))
            .Succeeded();

        await venue.MoveTo("2027-01-05T10:00");
        Assert.Empty((await venue.Operator.Get("/clearing/buy-ins")).Items);
        Assert.Equal("1000 1000 0", await Held(venue, seller));

        (await venue.Operator.Post("/clearing/liquidity", new { currency = "EUR", limit = 2480, provider = "A bank" }))
            .Succeeded();
        Assert.Equal(["-2480.00"], (await venue.Operator.Get("/clearing/liquidity")).Each("cash"));
    }

    /// <summary>The share falls to 0.48, so the successor pays 480 and the deposits the other 2,000.</summary>
    [Fact]
    public async Task A_close_out_pays_its_loss_from_the_deposits_and_ends_the_call()
    {
        await using var venue = await Start();
        var (seller, _, _) = await Trade(venue, "BRVMT");
        await venue.MoveTo("14:30");
        (await venue.Operator.Put($"/clearing/instruments/{Share}/price", new { price = 0.48 })).Succeeded();
        (await venue.Operator.Post("/clearing/close-outs", new { defaulter = "ALFMT", successor = "CHAMT" })).Succeeded();

        await venue.MoveTo("2026-12-23T18:00");
        Assert.Equal(["0.00"], (await venue.Operator.Get("/clearing/liquidity")).Each("cash"));
        Assert.Equal("", await Held(venue, seller));
        Assert.Equal(["lapsed 0"], (await venue.Alfa.Get("/clearing/calls")).Each("status outstanding"));
    }

    [Fact]
    public async Task An_export_of_the_positions_elsewhere_confirms_them()
    {
        await using var venue = await Start();
        var isin = "FR0000120271";
        await venue.Operator.Put(
            $"/clearing/instruments/{isin}", new { cleared = true, market = "france", name = "Oil", currency = "EUR" });
        await venue.Operator.Put($"/clearing/instruments/{isin}/price", new { price = 50 });
        var (buyer, seller, tradeDate) = ("ALFMT", "BRVMT", "2026-12-21");
        (await venue.Operator.Post(
            "/clearing/trades", new { reference = "a", buyer, seller, isin, quantity = 10, price = 50, tradeDate }))
            .Succeeded();
        await venue.MoveTo("2026-12-24T10:00");

        var file = (await venue.Operator.Get("/clearing/positions?format=csv")).Bytes;
        Task<Answer> Upload() => venue.Operator.Post("/clearing/confirmations", new ByteArrayContent(file));

        Assert.Equal("2", (await Upload()).Text("confirmed"));
        Assert.Empty((await venue.Operator.Get("/clearing/positions")).Items);
        (await Upload()).Refused(404, "unknown-position");
    }

    static async Task<string> Held(TestVenue venue, string account) =>
        (await venue.Operator.Get($"/accounts/{account}/holdings")).Items
        .FirstOrDefault(it => it.Text("isin") == Share)?.Text("quantity sold bought") ?? "";

    static async Task<(string Seller, string Buyer, string Trade)> Trade(TestVenue venue, params string[] margin)
    {
        var details = new { holders = (string[])["A client"] };
        async Task<string> Open(Client broker) => (await broker.Post(
            "/accounts", new { kind = "individual", details, clientId = "C1" }))
            .Succeeded().Text("id");

        var (seller, buyer) = (await Open(venue.Bravo), await Open(venue.Alfa));
        var gift = new { isin = Share, to = seller, quantity = 1000, ground = "donation", evidence = "Deed" };
        var deposit = new { purpose = "client-margin", asset = "EUR", amount = 50_000 };

        (await venue.Operator.Post("/accounts/BRVMT-CLIENTS/transfers", gift)).Succeeded();
        (await venue.Operator.Put($"/clearing/instruments/{Share}", new { cleared = true })).Succeeded();
        foreach (var member in margin is [] ? ["ALFMT", "BRVMT"] : margin)
            (await venue.Operator.Post($"/clearing/participants/{member}/deposits", deposit)).Succeeded();

        (await venue.Bravo.Order("sell", 1000, 2.48m)).Succeeded();
        return (seller, buyer, (await venue.Alfa.Order("buy", 1000, 2.48m)).Json["trades"]![0].Text("id"));
    }
}
