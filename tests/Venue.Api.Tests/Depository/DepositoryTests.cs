using UglyToad.PdfPig;

namespace Venue.Api.Tests.Depository;

public sealed class DepositoryTests
{
    [Fact]
    public async Task A_trade_settles_on_T_plus_2_untouched_also_in_an_instrument_that_is_listed_later()
    {
        await using var venue = await Start();
        var late = $"{Isin.WithCheckDigit("ZZ000000900")}";
        var listing = new { isin = late, symbol = "NEW", name = "New", currency = "USD", referencePrice = 5 };
        (await venue.Operator.Post("/instruments", listing)).Succeeded();
        (await venue.Bravo.Order("sell", 100, 2.48m)).Succeeded();
        var trade = (await venue.Alfa.Order("buy", 100, 2.48m)).Json["trades"]![0].Text("id");
        (await venue.Bravo.Order("sell", 7, 5, late)).Succeeded();
        (await venue.Alfa.Order("buy", 7, 5, late)).Succeeded();

        Assert.Equal(
            [$"{trade} receive {Share} 100 248.00 EUR 2026-12-23 pending -"],
            (await venue.Alfa.Get($"/settlements?tradeId={trade}"))
                .Each("tradeId direction isin quantity amount currency settlementDate status counterparty"));
        Assert.Contains(
            "EUR 2026-12-23 -248.00", (await venue.Alfa.Get("/settlements/cash")).Each("currency date net"));
        (await venue.Alfa.Get($"/settlements/{trade}-D")).Refused(404, "unknown-settlement");
        (await venue.Alfa.Post($"/settlements/{trade}-D/hold")).Refused(404, "unknown-settlement");
        (await venue.Alfa.Get("/accounts/BRVMT-OWN/holdings")).Refused(404, "unknown-account");
        (await venue.Alfa.Get($"/registers/{Share}/holders")).Refused(404, "unknown-register");

        await venue.Restart();
        await venue.MoveTo("2026-12-23T18:00");

        Assert.Equal(
            ["deliver settled", "deliver settled"], (await venue.Bravo.Get("/settlements")).Each("direction status"));
        Assert.Contains(
            $"100 {trade}", (await venue.Alfa.Get("/accounts/ALFMT-CLIENTS/advices")).Each("change reference"));
        Assert.Contains(
            "ALFMT-CLIENTS 1000100",
            (await venue.Operator.Get($"/registers/{Share}/holders")).Each("account quantity"));
        Assert.Contains(
            "ALFMT-CLIENTS 1000000",
            (await venue.Operator.Get($"/registers/{Share}/holders?date=2026-12-22")).Each("account quantity"));

        var trail = (await venue.Alfa.Get($"/trades/{trade}/trail")).Json;
        Assert.Equal(["filled"], trail["orders"].Each("status"));
        Assert.Equal(["receive settled"], trail["settlements"].Each("direction status"));
        (await venue.As("CHAMTTRD001").Get($"/trades/{trade}/trail")).Refused(404, "unknown-trade");
        Assert.Contains(
            $"false {Share} 1010100", (await venue.Alfa.Get("/depository/technical-accounts"))
                .Each("own isin quantity"));

        using var pdf =
            PdfDocument.Open((await venue.Alfa.Get("/accounts/ALFMT-CLIENTS/statement?date=2026-12-22")).Bytes);
        Assert.Contains("Harbourside Bank plc1,000,000", pdf.GetPage(1).Text);
    }

    [Fact]
    public async Task The_ex_date_deletes_orders_and_lowers_the_price_and_the_dividend_reaches_the_credit_file()
    {
        await using var venue = await Start();
        var details = new { holders = new[] { "Holder" }, iban = "GB82WEST12345698765432", withholdTax = true };
        (await venue.Operator.Put("/accounts/10000001", new { details, evidence = "Letter" })).Succeeded();
        (await venue.Alfa.Order("buy", 100, 2.4m, validity: "gtc")).Succeeded();
        var notice = new { kind = "dividend", isin = Share, recordDate = "2026-12-23", amount = "0.101", taxRate = 15 };
        (await venue.Alfa.Post("/corporate-actions", notice)).Refused(403, "forbidden");
        var id = (await venue.Operator.Post("/corporate-actions", notice)).Succeeded().Text("id");

        await venue.MoveTo("2026-12-22T10:00");
        Assert.Equal(["cancelled corporate-action"], (await venue.Alfa.Get("/orders")).Each("status reason"));
        Assert.Equal("2.38", (await venue.Public.Get($"/instruments/{Share}")).Text("referencePrice"));

        await venue.MoveTo("2026-12-24T09:30");
        Assert.Equal(["paid"], (await venue.Public.Get("/corporate-actions")).Each("status"));
        Assert.Contains(
            "Holder,GB82WEST12345698765432,credit,EUR,1010.00,151.50,858.50",
            (await venue.Operator.Get($"/corporate-actions/{id}/payments?method=credit&format=csv")).Body);
        Assert.Equal(
            ["BRVMT-CLIENTS", "BRVMT-OWN"],
            (await venue.Bravo.Get($"/corporate-actions/{id}/payments")).Each("account"));
    }

    [Fact]
    public async Task An_unlisted_register_is_loaded_whole_and_its_issuer_can_read_it()
    {
        await using var venue = await Start();
        var isin = $"{Isin.WithCheckDigit("ZZ000000900")}";
        (await venue.Operator.Post("/registers", new { isin, name = "Private", issuer = "Ltd", approval = "Board" }))
            .Succeeded();
        Task<Answer> Load(int issued, string last) => venue.Operator.Post(
            $"/registers/{isin}/holders?issued={issued}",
            new StringContent(
                $"Holders\nAccount;Name;Joint holder;ID card;Shares\n;Ġanna;;1M;1.000\n;A;B;;20\n{last}"));

        Assert.Contains("line 5", (await Load(1025, "NONE;;;;5")).Refused(400, "unreadable-file").Body);
        (await Load(1026, "ALFMT-OWN;;;;5")).Refused(422, "does-not-add-up");
        Assert.Equal("3 2", (await Load(1025, "ALFMT-OWN;;;;5")).Text("holdings accountsOpened"));

        (await venue.Operator.Put($"/registers/{isin}/reader", new { reader = "BRVMT" })).Succeeded();
        (await venue.Bravo.Get($"/registers/{isin}/holders")).Refused(404, "unknown-register");

        var secretary = await venue.NewUser("BRVMTISS001", "BRVMT", "issuer");
        Assert.Equal(
            ["A and B joint 20", "Alfa Securities own 5", "Ġanna individual 1000"],
            (await secretary.Get($"/registers/{isin}/holders")).Each("name kind quantity")
                .Order(StringComparer.Ordinal));
        Assert.Equal([isin], (await secretary.Get("/registers")).Each("isin"));
    }

    [Fact]
    public async Task A_participant_that_is_no_member_pays_its_fees_and_a_default_suspends_it()
    {
        await using var venue = await Start();
        var firm = new { id = "CSDXX", name = "Other depository", pledge = 20_000, linkedDepository = "CSDXDEFF" };
        (await venue.Operator.Post("/depository/participants", firm)).Succeeded();
        var user = await venue.NewUser("CSDXXOPS001", "CSDXX", "trader");
        var (isin, tradeDate, settlementDate) = (Share, "2026-12-21", "2026-12-21");
        Task<Answer> Instruct(Client by, string reference, string direction, string counterparty) => by.Post(
            "/settlements",
            new { reference, direction, counterparty, isin, quantity = 10, amount = 25, tradeDate, settlementDate });

        (await user.Order("buy", 1, 2.4m)).Refused(403, "not-admitted");
        Assert.Equal(["CSDXDEFFXXX"], (await venue.Public.Get("/depository/links")).Each("bic"));
        Assert.DoesNotContain("CSDXX", (await venue.Public.Get("/member-register")).Body);
        Assert.Equal("unmatched", (await Instruct(user, "1", "receive", "ALFMT")).Text("status"));
        Assert.Equal("pending", (await Instruct(venue.Alfa, "1", "deliver", "CSDXX")).Text("status"));

        await venue.MoveTo("2026-12-22T10:00");
        Assert.Equal(
            ["CSDXX lacks-cash 1"], (await venue.Operator.Get("/settlements/fails")).Each("defaulter cause age"));
        var penalty = new { participant = "CSDXX", fine = 500, suspend = true, reason = "Default" };
        (await venue.Operator.Post("/settlement-penalties", penalty)).Succeeded();
        (await Instruct(user, "2", "receive", "ALFMT")).Refused(403, "participant-suspended");
        Assert.Equal(
            ["participant-admission 2325.00", "participant-annual 14.01", "fine 500.00"], (await user.Get("/fees"))
                .Each("fee net"));

        // What it owes still settles, and the guarantee fund pays only once it is insolvent.
        var payout = new { amount = 25, approval = "Board" };
        (await venue.Operator.Post("/members/CSDXX/fund-payouts", payout)).Refused(409, "not-insolvent");
        (await venue.Operator.Post("/members/CSDXX/insolvency", new { reason = "Liquidation" })).Succeeded();
        (await venue.Operator.Post("/members/CSDXX/fund-payouts", payout)).Succeeded();
        Assert.Equal(["settled"], (await user.Get("/settlements")).Each("status"));
    }
}
