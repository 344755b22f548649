using System.Globalization;
using UglyToad.PdfPig;

namespace Venue.Api.Tests.Billing;

public sealed class BillingTests
{
    [Fact]
    public async Task A_trade_reaches_the_monthly_invoice_which_only_its_member_sees_and_which_never_changes()
    {
        await using var venue = await Start();
        (await venue.Bravo.Order("sell", 10_000, 2.48m)).Succeeded();
        var trade = (await venue.Alfa.Order("buy", 10_000, 2.48m)).Json["trades"]![0].Text("id");
        await venue.MoveTo("2027-01-01T08:00");

        var invoice = Assert.Single((await venue.Alfa.Get("/invoices")).Items);
        var path = $"/invoices/{invoice["number"]}";
        var fees = (await venue.Alfa.Get($"{path}/fees")).Items;
        async Task<string> Pdf()
        {
            using var pdf = PdfDocument.Open((await venue.Alfa.Get($"{path}/pdf")).Succeeded().Bytes);
            return pdf.GetPage(1).Text;
        }

        // 11 days and then a year at 3,650, with 18% VAT; and 24,800 at 2 bp.
        Assert.Contains("Membership, securities market 3760.00 676.80", invoice["lines"].Each("description net vat"));
        Assert.Contains($"trading {trade} 4.96", fees.Select(fee => fee.Text("fee reference net")));
        Assert.Equal(Number(invoice.Text("net")), fees.Sum(fee => Number(fee.Text("net"))));
        Assert.Contains(trade, (await venue.Alfa.Get($"{path}/fees?format=csv")).Body);
        Assert.Equal("ALFMT EUR 2027-01-31 open", invoice.Text("member currency due status"));
        (await venue.Bravo.Get(path)).Refused(404, "unknown-invoice");
        Assert.Equal(["BRVMT"], (await venue.Bravo.Get("/invoices?payer=ALFMT")).Each("member"));

        var issued = await Pdf();
        (await venue.Operator.Post($"{path}/credit-notes", new { amount = 100, reason = "Goodwill" })).Succeeded();
        Assert.Contains("Alfa Securities", issued);
        Assert.Equal(issued, await Pdf());
        Assert.Equal(["-100.00"], (await venue.Alfa.Get("/credit-notes")).Each("total"));
        Assert.Equal("0", (await venue.Operator.Post("/billing/runs")).Text("invoices"));
        Assert.Equal(0, (await venue.Operator.Get("/billing/balances")).Each("balance").Sum(Number));
    }

    [Fact]
    public async Task A_bank_statement_is_matched_once_and_what_is_left_ages()
    {
        await using var venue = await Start();
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        Task<Answer> Load(string text) => venue.Operator.Post("/payments/statements", new StringContent(text));

        // Each member owes four markets 110.00 with 18% VAT.
        const string Statement = """
            Statement of account
            Value date;Name;Details;Amount
            18.12.2026;Alfa;Invoice INV-0000001;519,20
            21.12.2026;Bravo Capital;;19,20
            21.12.2026;Landlord;Rent;-1.200,00
            21.12.2026;Nobody;Fees;7,00
            Total;;;-654,60
            """;

        Assert.Contains(
            "line 8", (await Load($"{Statement}\n21.12.2026;A;B;lots")).Refused(400, "unreadable-file").Body);
        Assert.Equal("2 1 0 1", (await Load(Statement)).Text("matched unmatched repeated outgoing"));
        Assert.Equal("0 0 3 1", (await Load(Statement)).Text("matched unmatched repeated outgoing"));
        Assert.Equal(["paid"], (await venue.Alfa.Get("/invoices")).Each("status"));
        Assert.Equal(["19.20"], (await venue.Bravo.Get("/payments")).Each("amount"));
        Assert.Equal(["Match a payment of EUR 7.00"], (await venue.Operator.Get("/work")).Each("title"));

        await venue.MoveTo("2027-01-21T08:00");
        Assert.Equal(["BRVMT 500.00"], (await venue.Bravo.Get("/billing/receivables")).Each("payer upTo30Days"));
        Assert.Contains("Reminder: INV-0000002 is overdue", (await venue.Bravo.Get("/inbox")).Each("subject"));
    }

    [Fact]
    public async Task The_tariff_is_public_and_marks_its_samples()
    {
        await using var venue = await Start();
        var item = new { fee = "application", from = "2027-01-01", @fixed = "800" };

        (await venue.Alfa.Post("/tariff", item)).Refused(403, "forbidden");
        (await venue.Operator.Post("/tariff", item)).Succeeded();

        var byHand = new { payer = "ALFMT", description = "Rack space", amount = "75" };
        Assert.Equal("other 75.00", (await venue.Operator.Post("/fees", byHand)).Text("fee net"));

        var today = (await venue.Public.Get("/tariff")).Each("fee fixed sample");
        Assert.Equal(["application 1000 true", "application 800 false"], today[..2]);
        Assert.Contains("participant-admission 2325 false", today);
        Assert.DoesNotContain(
            "application 1000", (await venue.Public.Get("/tariff?date=2027-01-01")).Each("fee fixed"));
    }

    [Fact]
    public async Task Finance_credits_one_fee_and_then_the_rest_of_an_invoice_that_names_both_parties_for_vat()
    {
        await using var venue = await Start();
        var finance = venue.Operator;
        (await finance.Patch("/billing/payers/ALFMT", new { vatNumber = "MT12345678" })).Succeeded();
        var wrong = (await finance.Post("/fees", new { payer = "ALFMT", description = "Rack", amount = 500 })).Json;
        (await finance.Post("/billing/runs")).Succeeded();
        const string Path = "/invoices/INV-0000001";

        (await finance.Post($"{Path}/credit-notes", new { fees = (int[])[1_000_000], reason = "No" }))
            .Refused(422, "bad-choice");
        var note =
            await finance.Post($"{Path}/credit-notes", new { fees = new[] { wrong["number"] }, reason = "Error" });

        Assert.Equal("-500.00 0.00", note.Text("net vat"));
        Assert.Equal(["-500.00"], (await venue.Alfa.Get($"/invoices/{note.Text("number")}/fees")).Each("net"));

        (await finance.Post($"{Path}/credit-notes", new { amount = "519.20", reason = "Waived" })).Succeeded();
        using var pdf = PdfDocument.Open((await venue.Alfa.Get($"{Path}/pdf")).Bytes);

        Assert.Equal("credited 0.00 -", (await venue.Alfa.Get(Path)).Text("status outstanding paidOn"));
        Assert.All(
            ["VAT number MT00000000", "Valletta, Malta, VAT number MT12345678", "2026-12-21 to 2026-12-31", "Exempt"],
            text => Assert.Contains(text, pdf.GetPage(1).Text));
    }

    [Fact]
    public async Task Finance_undoes_a_match_clears_a_stray_receipt_and_refunds_a_lost_day()
    {
        await using var venue = await Start();
        var finance = venue.Operator;
        (await finance.Post("/billing/runs")).Succeeded();
        var payment =
            new { bankReference = "B1", date = "2026-12-21", amount = "519.20", currency = "EUR", from = "ALFMT" };
        (await finance.Post("/payments", payment)).Succeeded();

        (await finance.Post("/payments/unmatch", new { bankReference = "B1", reason = "Not Alfa's" })).Succeeded();

        Assert.Equal(["open 519.20"], (await venue.Alfa.Get("/invoices")).Each("status outstanding"));
        Assert.Empty((await venue.Alfa.Get("/payments")).Items);
        Assert.Single((await finance.Get("/work")).Items);

        (await finance.Post("/payments/set-aside", new { bankReference = "B1", @as = "returned", reason = "Stray" }))
            .Succeeded();
        var outage = new { market = "triparty", from = "2026-12-21", to = "2026-12-21", reason = "Down" };
        (await finance.Post("/billing/outages", outage)).Succeeded();

        Assert.Empty((await finance.Get("/work")).Items);
        Assert.Empty((await finance.Get("/payments?unmatched=true")).Items);
        Assert.Equal(["-11.80"], (await venue.Alfa.Get("/credit-notes")).Each("total"));
        Assert.Equal(0, (await finance.Get("/billing/balances")).Each("balance").Sum(Number));
    }

    [Fact]
    public async Task One_lei_is_one_member()
    {
        await using var venue = await Start();
        var lei = (await venue.Operator.Get("/members/ALFMT")).Text("lei");

        (await venue.Operator.Post("/members", new { id = "ALFA2", name = "Alfa again", lei }))
            .Refused(409, "lei-in-use");
    }

    static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
