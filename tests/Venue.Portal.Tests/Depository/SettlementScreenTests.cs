using Microsoft.Playwright;

namespace Venue.Portal.Tests;

public class SettlementScreenTests
{
    [Fact]
    public async Task A_member_opens_a_clients_account_allocates_a_trade_and_follows_it_to_its_invoice()
    {
        await using var venue = await TestVenue.Start();
        (await venue.Bravo.Order("sell", 10_000, 2.48m)).Succeeded();
        (await venue.Alfa.Order("buy", 10_000, 2.48m)).Succeeded();
        await using var alfa = await Visitor.Open(venue, "/accounts", "ALFMTTRD001");
        Task Follow(string link) => alfa.Page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

        await alfa.Card("Accounts").Shows("ALFMT-OWN");
        await alfa.Click("Open an account");
        await alfa.Dialog.Fill(("Holders", "Ġanna Borg"));
        await alfa.Dialog.Click("Open an account");
        await alfa.Card("Accounts").Shows("Ġanna Borg");
        var account = (await venue.Alfa.Get("/accounts?search=Borg")).Each("id")[0];

        await alfa.Page.GotoAsync("/settlements");
        await alfa.Card("Cash").Shows("−24,800.00 EUR");
        await Follow("Harbourside Bank plc");
        await alfa.Click("Allocate");
        await alfa.Dialog.Choose("Account", $"Ġanna Borg ({account})");
        await alfa.Dialog.Click("Allocate");
        await alfa.Card("Settlement").Shows(account);
        await alfa.CheckAccess();

        await venue.MoveTo("2026-12-23T10:00");
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        await Follow("Follow this trade");
        await alfa.Card("Order").Shows("Filled");
        await alfa.Card("Settlement").Shows("Settled");
        await alfa.Card("Fees").Shows("4.96 EUR INV-");
        await alfa.CheckAccess();

        await Follow(account);
        await alfa.Card("Statement").Shows("Harbourside Bank plc 10,000");
        await alfa.CheckAccess();
    }
}
