namespace Venue.Api.Tests.Depository;

/// <summary>The depository's rules that need the order book or the files.</summary>
public sealed class TitleTests
{
    [Fact]
    public async Task A_fail_keeps_its_age_and_its_trail_through_a_split_and_the_past_register_its_size()
    {
        await using var venue = await Start();
        var trade = await HeldSale(venue);
        var split = new { kind = "split", isin = Share, recordDate = "2026-12-29", @new = 10, old = 1 };
        (await venue.Operator.Post("/corporate-actions", split)).Succeeded();
        await venue.MoveTo("2026-12-30T10:00");

        var fail = Assert.Single((await venue.Operator.Get("/settlements/fails")).Items);
        Assert.Equal("1000 2026-12-23 4", fail.Text("quantity settlementDate age"));

        (await venue.Bravo.Post($"/settlements/{fail.Text("id")}/release")).Succeeded();
        Assert.Equal(
            ["100 cancelled transformed", "1000 settled -"],
            (await venue.Alfa.Get($"/trades/{trade}/trail")).Json["settlements"].Each("quantity status cancelled"));
        Assert.Equal(["160200000"], (await venue.Operator.Get($"/registers?isin={Share}")).Each("issued"));
        Assert.Equal(
            ["16020000"], (await venue.Operator.Get($"/registers?isin={Share}&date=2026-12-28")).Each("issued"));
    }

    /// <summary>Fifteen working days from Wednesday 23 December end on Friday 15 January.</summary>
    [Fact]
    public async Task A_loss_is_claimed_within_fifteen_working_days_of_the_fail_and_decided_by_staff()
    {
        await using var venue = await Start();
        var trade = await HeldSale(venue);
        Task<Answer> Claim(Client by, string side) =>
            by.Post("/settlement-claims", new { settlement = $"{trade}-{side}", amount = 50, grounds = "An outage" });

        (await Claim(venue.Alfa, "R")).Refused(409, "not-failed");
        await venue.MoveTo("2027-01-15T17:00");
        (await Claim(venue.Bravo, "R")).Refused(404, "unknown-settlement");
        var first = (await Claim(venue.Alfa, "R")).Succeeded().Text("id");
        (await Claim(venue.Alfa, "R")).Refused(409, "already-claimed");
        (await venue.Bravo.Post($"/settlement-claims/{first}/withdraw")).Refused(404, "unknown-claim");
        (await venue.Alfa.Post($"/settlement-claims/{first}/withdraw")).Succeeded();

        var decision = $"/settlement-claims/{(await Claim(venue.Alfa, "R")).Succeeded().Text("id")}/decision";
        (await venue.Operator.Post(decision, new { award = 51, reasons = "More" })).Refused(422, "bad-amount");
        (await venue.Operator.Post(decision, new { award = 0, reasons = "No outage" })).Succeeded();
        (await venue.Operator.Post(decision, new { award = 30, reasons = "There was one" })).Succeeded();
        Assert.Contains("upheld 30", (await venue.Alfa.Get("/settlement-claims")).Each("status award"));
        Assert.Empty((await venue.Bravo.Get("/settlement-claims")).Items);

        await venue.MoveTo("2027-01-16T00:00");
        (await Claim(venue.Bravo, "D")).Refused(409, "too-late");

        var fine = new { participant = "BRVMT", fine = 100, reason = "Late", settlement = $"{trade}-D" };
        (await venue.Operator.Post("/settlement-penalties", fine)).Succeeded();
        (await venue.Operator.Post("/settlement-penalties", fine with { fine = 5 })).Refused(409, "already-fined");
    }

    [Fact]
    public async Task Depositary_receipts_move_in_a_session_only_on_notice_half_an_hour_before_it()
    {
        await using var venue = await Start();
        var ground = "depositary-receipt";
        Task<Answer> Deposit(string? receivedAt) => venue.Operator.Post(
            "/accounts/ALFMT-OWN/transfers",
            new { isin = Share, to = "BRVMT-OWN", quantity = 1, ground, evidence = "Instructions", receivedAt });

        (await Deposit(null)).Refused(422, "notice-too-short");
        (await Deposit("08:31:00")).Refused(422, "notice-too-short");
        (await Deposit("08:30:00")).Succeeded();
        await venue.MoveTo("16:00");
        (await Deposit(null)).Succeeded();
    }

    [Fact]
    public async Task A_dividend_above_the_price_and_a_bond_that_has_matured_are_refused_and_a_last_bill_ends()
    {
        await using var venue = await Start();
        var isin = $"{Isin.WithCheckDigit("ZZ000000900")}";
        Task<Answer> List(string maturity) => venue.Operator.Post(
            "/instruments",
            new { isin, symbol = "B", name = "Bill", @class = "treasury-bill", referencePrice = 99, maturity });

        (await venue.Operator.Post(
            "/corporate-actions", new { kind = "dividend", isin = Share, recordDate = "2026-12-29", amount = 5 }))
            .Refused(422, "bad-corporate-action");
        (await List("2020-06-30")).Refused(422, "matured");
        (await List("2026-12-22")).Succeeded();

        await venue.MoveTo("2026-12-22T10:00");
        Assert.Equal(
            ["redemption paid"], (await venue.Public.Get($"/corporate-actions?isin={isin}")).Each("kind status"));
        Assert.False((await venue.Alfa.Order("buy", 100, 99, isin)).Response.IsSuccessStatusCode);
    }

    static async Task<string> HeldSale(TestVenue venue)
    {
        (await venue.Bravo.Order("sell", 100, 2.48m)).Succeeded();
        var trade = (await venue.Alfa.Order("buy", 100, 2.48m)).Json["trades"]![0].Text("id");
        (await venue.Bravo.Post($"/settlements/{trade}-D/hold")).Succeeded();

        return trade;
    }
}
