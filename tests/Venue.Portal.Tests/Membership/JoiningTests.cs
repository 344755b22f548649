using Microsoft.Playwright;

namespace Venue.Portal.Tests;

public class JoiningTests
{
    const string Password = "correct horse battery";

    [Fact]
    public async Task A_stranger_applies_is_admitted_trades_and_pays_its_invoice()
    {
        await using var venue = await TestVenue.Start();
        await using var firm = await Visitor.Open(venue, "/apply");
        await using var staff = await Visitor.Open(venue, "/work", "OPERATOR");

        await Apply(firm);
        await Review(staff);
        await Pay(staff, "B1");
        await staff.Card("Each fee").Shows("Application for membership Application");
        await venue.MoveTo("2027-01-19T10:00");
        await Admit(venue, staff);

        await firm.Page.ReloadAsync();
        await firm.Click("Collect credential");
        await SignIn(firm);
        await firm.IsOn("Users");
        await firm.Click("Credential for INDMTTRD001");
        await SignIn(firm);

        (await venue.Alfa.Order("sell", 10_000, 2.48m)).Succeeded();
        await firm.Card("Order ticket").WaitForAsync();
        await firm.Page.GotoAsync($"/trade/{TestVenue.Share}");
        await firm.Card("Order book").Click("Buy at 2.480");
        await firm.Card("Order ticket").Fill(("Quantity", "10000"), ("Client code", "C1"));
        await firm.Card("Order ticket").Click("Buy HBR");
        await firm.Card("Order ticket").Shows("Order filled.");

        await venue.MoveTo("2027-02-01T08:00");
        await Pay(staff, "B2");
        await firm.Page.GotoAsync("/invoices");

        // The application's invoice is the firm's too.
        var invoices = firm.Card("Invoices").GetByRole(AriaRole.Link, new() { Name = "INV-" });
        await Expect(invoices).ToHaveCountAsync(2);
        await invoices.First.ClickAsync();
        await firm.Card("Summary").Shows("Paid");
        await firm.Card("Each fee").Shows("Bought 10,000 HBR at 2.48");
        await firm.CheckAccess();
    }

    static async Task Apply(Visitor firm)
    {
        var start = firm.Card("Start an application");
        await start.Fill(
            ("Firm’s name", "India Brokers"), ("Email", "ira@example.com"), ("First trader’s name", "Ira"));
        await start.Field("Securities").CheckAsync();
        await start.Click("Start");
        await firm.Sees("Give the firm's LEI.");

        await firm.Click("Edit the firm");
        await firm.Dialog.Fill(
            ("LEI", Lei.WithCheckDigits("SAMPLE00000000INDI").Code),
            ("Licence reference", "IS/1"),
            ("Registered address", "Valletta"));
        await Send(firm, "Save");

        foreach (var office in new[] { "Director", "Compliance officer", "Security administrator" })
        {
            await firm.Click("Add an officer");
            await firm.Dialog.Fill(("Name", "Ian"), ("Identity card or passport", "1"));
            await firm.Dialog.Choose("Office", office);
            await Send(firm, "Add");
            await firm.Card("Officers").Shows(office);
        }

        await firm.Click("Upload a document");
        await firm.Dialog.Choose("Kind", "Licence");
        await firm.Dialog.Field("File").SetInputFilesAsync(
            new FilePayload { Name = "Licence.pdf", MimeType = "application/pdf", Buffer = "%PDF-1.4"u8.ToArray() });
        await Send(firm, "Upload");
        await firm.Page.RunAndWaitForDownloadAsync(() => firm.Click("Download Licence.pdf"));

        await firm.Click("Submit");
        await firm.Dialog.Field("We declare this").CheckAsync();
        await Send(firm, "Submit");
        await firm.Card("Status").Shows("Submitted");
        await firm.CheckAccess();
    }

    static async Task Review(Visitor staff)
    {
        await staff.Page.ReloadAsync();
        await staff.Page.GetByText("Check that the application of India Brokers is complete").ClickAsync();
        await staff.Click("Accept as complete");
        await Send(staff, "Accept as complete");

        await staff.Click("Record the pledge");
        await staff.Dialog.Fill(("Cash or guarantee", "23,300"));
        await Send(staff, "Record the pledge");

        await staff.Click("Record findings");
        foreach (var item in await staff.Dialog.GetByRole(AriaRole.Checkbox).AllAsync()) await item.CheckAsync();
        await Send(staff, "Record findings");
        await staff.Sees("The public notice runs until 18 Jan 2027.");
        await staff.CheckAccess();
    }

    static async Task Admit(TestVenue venue, Visitor staff)
    {
        await staff.Page.GotoAsync("/work");
        await staff.Page.GetByText("Decide on India Brokers").ClickAsync();
        await staff.Click("Propose a decision");
        await staff.Dialog.Choose("Decision", "Approve");
        await staff.Dialog.Fill(("Member ID", "INDMT"), ("Reasons", "It meets every condition."));
        await Send(staff, "Propose a decision");

        await using var second = await Visitor.Open(venue, staff.Page.Url, "DEMOSECONDOFFICER");
        await second.Click("Confirm the decision");
        await Send(second, "Confirm the decision");
        await second.Card("Status").Shows("Admitted");
    }

    /// <summary>Pays the firm's latest invoice.</summary>
    static async Task Pay(Visitor staff, string reference)
    {
        await staff.Page.GotoAsync("/invoices");
        await staff.Card("Invoices").Rows().Filter(new() { HasText = "India Brokers" }).First.Locator("a").ClickAsync();
        await staff.Click("Record a payment");
        await staff.Dialog.Fill(("Bank’s reference", reference));
        await Send(staff, "Record a payment");
        await staff.Card("Summary").Shows("Paid");
    }

    /// <summary>With the one-time credential that is on the screen.</summary>
    static async Task SignIn(Visitor visitor)
    {
        var credential = await visitor.Dialog.Locator("code").InnerTextAsync();
        var page = visitor.Page.Locator("main");

        await visitor.Page.GotoAsync("/set-password");
        await page.Fill(
            ("One-time credential", credential), ("New password", Password), ("New password again", Password));
        await page.Click("Set password and sign in");
    }

    static async Task Send(Visitor visitor, string button)
    {
        await visitor.Dialog.Click(button);
        await Expect(visitor.Dialog).ToHaveCountAsync(0);
    }
}
