using Venue.Api.Tests.Supervision;

namespace Venue.Api.Tests.Lending;

public sealed class LoanWiringTests
{
    [Fact]
    public async Task Closing_days_rights_and_a_redemption_reach_loans_and_their_legs_settle()
    {
        await using var venue = await Start();
        var (lender, borrower, staff) = (venue.Alfa, venue.Bravo, venue.Operator);
        var agreement = await lender.Open(
            "/lending/agreements", new { counterparty = "BRVMT", currency = "EUR", cashMargin = 2 });
        await borrower.Do($"/lending/agreements/{agreement}/answer", new { agree = true });
        (await staff.Post("/calendar/closing-days", new { date = "2026-12-24", reason = "Christmas Eve" })).Succeeded();

        var hold = await borrower.Open("/lending/holds", new { lender = "ALFMT", isin = Share, quantity = 1000 });
        await lender.Do($"/lending/holds/{hold}/answer", new { agree = true, firmRate = 1 });
        Assert.Equal("taken", await borrower.Do($"/lending/holds/{hold}/take", new { }));
        object Bonds(string startDate) =>
            new { side = "lend", counterparty = "BRVMT", isin = Bond, quantity = 10_000, startDate, feeRate = 1 };
        var bonds = await lender.Open("/loans", Bonds("2026-12-22"));
        await borrower.Do($"/loans/{bonds}/answer", new { agree = true });

        await staff.Open(
            "/corporate-actions", new { kind = "redemption", isin = Bond, recordDate = "2026-12-29", amount = 100 });
        await staff.Open("/corporate-actions", new
        {
            kind = "rights", isin = Share, recordDate = "2027-01-04", @new = 1, old = 4, price = 2,
            interim = "ZZ0000001014", deadline = "2027-01-19",
        });
        (await lender.Post("/loans", Bonds("2026-12-24"))).Refused(422, "not-a-business-day");
        await venue.MoveTo("2027-01-04T19:00");

        var election = (await lender.List("/lending/elections", "id")).Single();
        Assert.Equal("500.00", (await lender.Put($"/lending/elections/{election}", new { units = 1000 })).Text("cost"));
        await venue.MoveTo("2027-01-20T12:00");

        Assert.Equal(["open 1250", "returned 0"], (await lender.List("/loans", "status quantity")).Order());
        Assert.Contains("500.00 settled", await lender.List("/settlements", "amount status"));
        Assert.Contains($"{Bond} 0 settled", await lender.List("/settlements", "isin quantity status"));
        Assert.Empty(await lender.List("/lending/claims", "id"));
        await venue.NothingIsParked();
    }
}
