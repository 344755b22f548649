namespace Venue.Portal.Tests;

public class BillingScreenTests
{
    [Fact]
    public async Task Finance_maps_a_statements_columns_once_and_then_puts_a_payment_right()
    {
        await using var venue = await TestVenue.Start();
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        using var folder = new TempFolder();
        var file = folder.Write("bank.csv", "Tag;Summe;Sens;details\n2026-12-18;120;C;INV-1\n2026-12-18;30;D;Rent\n");
        await using var finance = await Visitor.Open(venue, "/payments", "OPERATOR");
        finance.ExpectsFailedRequests = true;
        var dialog = finance.Dialog;

        async Task Preview()
        {
            await finance.Click("Upload a statement");
            await dialog.Field("File").SetInputFilesAsync(file);
            await dialog.Click("Preview");
        }

        await Preview();
        await dialog.Shows("No header was found");
        await dialog.Choose("Summe", "Amount");
        await dialog.Shows("The header has no such column");
        await dialog.Choose("Tag", "Value date");
        await dialog.Shows("may say whether this is money in or out");
        await dialog.Choose("Sens", "Debit/credit");
        await dialog.Shows("1 matched, 0 not matched, 0 recorded before, 1 outgoing.");
        await finance.CheckAccess();
        Assert.Empty((await venue.Operator.Get("/payments")).Items);
        await dialog.Click("Upload");
        await dialog.Click("Close");

        await Preview();
        await dialog.Shows("0 matched, 0 not matched, 1 recorded before");
        await finance.Page.Keyboard.PressAsync("Escape");

        await finance.Card("Received").GetByText("Undo").ClickAsync();
        await dialog.Fill(("Reason", "Not Alfa's"));
        await dialog.GetByText("Undo", new() { Exact = true }).ClickAsync();
        await finance.Card("Received").GetByText("Set aside").ClickAsync();
        await dialog.Choose("It is", "Sent back");
        await dialog.Fill(("Reason", "Stray"));
        await dialog.Click("Set aside");
        await finance.Card("Received").Shows("Sent back");
    }

    [Fact]
    public async Task Finance_credits_a_line_and_clears_a_payers_address_without_losing_the_rest()
    {
        await using var venue = await TestVenue.Start();
        (await venue.Operator.Post("/billing/runs")).Succeeded();
        await using var finance = await Visitor.Open(venue, "/invoices/INV-0000001", "OPERATOR");

        await finance.Click("Issue a credit note");
        await finance.Dialog.GetByLabel("Membership, repo market").CheckAsync();
        await finance.Dialog.Fill(("Reason", "In error"));
        await finance.Dialog.Click("Issue a credit note");
        await finance.Card("Summary").Shows("389.40");

        await finance.Page.GotoAsync("/payers");
        await finance.Click("Edit Alfa Securities");
        await finance.Dialog.Fill(("Address", ""), ("VAT number", "DE123456789"));
        await finance.Dialog.Click("Save");
        await finance.Card("Accounts").Shows("Reverse charge");

        Assert.Contains(
            "Alfa Securities - DE123456789",
            (await venue.Operator.Get("/billing/payers")).Each("name address vatNumber"));
    }
}
