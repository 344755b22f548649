using Venue.Api.Membership;

namespace Venue.Api.Tests.Membership;

public sealed class RightsTests
{
    [Fact]
    public async Task A_suspension_empties_every_book_reaches_a_new_one_and_is_public()
    {
        await using var venue = await Start();
        (await venue.Alfa.Order("buy", 100, 2.4m)).Succeeded();
        (await venue.Alfa.Order("buy", 100, 101m, Bond)).Succeeded();

        var member = await venue.Operator.Post("/members/ALFMT/suspend", new { reason = "Licence withdrawn" });

        Assert.All(member.Json["markets"].Each("status inForce"), each => Assert.Equal("suspended true", each));
        Assert.Equal(
            ["cancelled member-suspended", "cancelled member-suspended"],
            (await venue.Alfa.Get("/orders")).Each("status reason"));
        (await venue.Alfa.Order("buy", 100, 2.4m)).Refused(403, "member-suspended");
        Assert.Contains(
            "Suspended from every market Licence withdrawn", (await venue.Alfa.Get("/inbox")).Each("subject text"));
        Assert.DoesNotContain("Licence", (await venue.Bravo.Get("/inbox?member=ALFMT")).Body);
        Assert.Equal("suspended", (await venue.Public.Get("/member-register")).Items[0]["markets"]![0].Text("status"));

        var isin = Isin.WithCheckDigit("ZZ000000900");
        (await venue.Operator.Post("/instruments", new { isin = $"{isin}", symbol = "NEW", name = "New" })).Succeeded();
        Assert.Equal(1, await venue.Exchange.Read(Engine.Trading.Book.Stream(isin), book => book.Bars.Count));

        (await venue.Operator.Post("/members/ALFMT/reinstate", new { reason = "Licence restored" })).Succeeded();
        (await venue.Alfa.Order("buy", 100, 2.4m, $"{isin}")).Succeeded();
    }

    [Fact]
    public async Task A_members_new_trader_trades_once_trained_and_approved()
    {
        await using var venue = await Start();
        var (admin, user) = (venue.As("ALFMTMBRSPV"), "/users/ALFMTTRD002");
        (await admin.Post("/users", new { id = "ALFMTTRD002", name = "New", roles = new[] { "trader" } })).Succeeded();
        var once = venue.Public with { Key = (await admin.Post($"{user}/credential")).Text("key") };
        var trader = once with { Key = (await once.Post("/keys", new { name = "key" })).Text("key") };
        Task<Answer> Decide(Client by, string approval) => by.Put($"{user}/approval", new { approval, reason = "Why" });

        (await trader.Order("buy", 100, 2.4m)).Refused(403, "trader-not-approved");
        Assert.Equal(["Decide on trader ALFMTTRD002"], (await venue.Operator.Get("/work")).Each("title"));
        (await Decide(admin, "approved")).Refused(403, "forbidden");
        (await Decide(venue.Operator, "approved")).Refused(409, "no-training");

        (await admin.Post($"{user}/training", new { kind = "test", from = "2026-12-18", to = "2026-12-18" }))
            .Succeeded();
        (await Decide(venue.Operator, "approved")).Succeeded();
        (await trader.Order("buy", 100, 2.4m)).Succeeded();
        Assert.Empty((await venue.Operator.Get("/work")).Items);

        (await Decide(venue.Operator, "suspended")).Succeeded();
        (await trader.Order("buy", 100, 2.4m)).Refused(403, "trader-not-approved");
    }

    [Fact]
    public async Task The_book_holds_a_trader_to_capacity_value_and_from_the_next_day_instrument_groups()
    {
        await using var venue = await Start();
        var admin = venue.As("ALFMTMBRSPV");
        var orders = $"/instruments/{Share}/orders";
        (await admin.Put("/users/ALFMTTRD001/limits", new { proprietary = false, maximumOrderValue = 240 }))
            .Succeeded();
        (await admin.Put("/users/BRVMTTRD001/limits", new { agent = false })).Refused(404, "unknown-user");
        (await admin.Put("/members/ALFMT/instrument-groups", new { subgroup = "TRD", groups = new[] { "equities" } }))
            .Succeeded();

        var order = (await venue.Alfa.Order("buy", 100, 2.4m)).Succeeded().Text("id");
        (await venue.Alfa.Patch($"{orders}/{order}", new { quantity = 101 })).Refused(403, "order-value-too-large");
        (await venue.Alfa.Order("buy", 100, null, type: "market")).Refused(403, "order-value-too-large");

        var own = new { side = "buy", quantity = 1, price = 2, capacity = "principal", decisionMaker = "D" };
        (await venue.Alfa.Post(orders, own)).Refused(403, "capacity-not-allowed");

        (await venue.Alfa.Order("buy", 100, 101m, Bond)).Succeeded();
        await venue.MoveTo("2026-12-22T10:00");
        (await venue.Alfa.Order("buy", 100, 101m, Bond)).Refused(403, "instrument-group");
        (await venue.Bravo.Order("buy", 100, 101m, Bond)).Succeeded();
    }

    [Fact]
    public async Task A_supervisor_counts_as_active_by_their_own_trades_on_the_books()
    {
        await using var venue = await Start();
        var today = venue.Exchange.Today;
        Task<LocalDate?> Traded(string user, LocalDate from) => TraderRoutes.SupervisorTraded(
            new(default, from, from, Supervisor: new(user)), venue.Exchange);
        await venue.Bravo.Order("sell", 100, 2.48m);
        Assert.Null(await Traded("BRVMTTRD001", today));

        await venue.Alfa.Order("buy", 100, 2.48m);

        Assert.Equal(today, await Traded("BRVMTTRD001", today));
        Assert.Null(await Traded("BRVMTTRD001", today.PlusDays(-1)));
        Assert.Null(await Traded("BRVMTMBRSPV", today));
    }
}
