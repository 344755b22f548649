namespace Venue.Portal.Tests;

public class SupervisionTests
{
    const string Markup = "<img src=x onerror=alert(1)><b>Bold</b>";

    [Fact]
    public async Task Supervision_halts_resumes_sets_parameters_and_changes_the_calendar()
    {
        await using var venue = await TestVenue.Start();
        await using var staff = await Visitor.Open(venue, "/sign-in", "DEMOSUPERVISION");
        await staff.IsOn("Market control");

        await staff.Click("Halt HBR");
        await staff.Dialog.Fill(("Reason", "News is pending"));
        await staff.Dialog.Click("Halt");
        await staff.Card("Instruments").Rows().First.Shows("HBR Harbourside Bank plc Halted News is pending");
        await staff.Click("Resume HBR");
        await staff.Dialog.Click("Resume");
        await staff.Sees("HBR is resumed.");

        await staff.Click("Parameters of HBR");
        await staff.Dialog.Fill(("Dynamic range", "3.5"));
        await staff.Dialog.Click("Save");
        await staff.Card("Instruments").Shows("2.480 3.5% 10%");

        await staff.Page.Locator("nav summary", new() { HasText = "Market" }).ClickAsync();
        await staff.Page.GetByText("Calendar").ClickAsync();
        await staff.Click("Close a day");
        await staff.Dialog.Fill(("Date", "2026-12-29"), ("Reason", "Stocktaking"));
        await staff.Dialog.Click("Close a day");
        await staff.Card("Closing days").Shows("29 Dec 2026 Stocktaking");
        await staff.Click("Change hours: Equity");
        await staff.Dialog.Fill(("Close", "16:30"));
        await staff.Dialog.Click("Change");
        await staff.Card("Trading hours").Shows("Equity 09:00 09:30 15:25 16:30");
    }

    [Fact]
    public async Task An_upload_reports_each_refused_row_and_markup_in_a_name_stays_text()
    {
        await using var venue = await TestVenue.Start();
        using var folder = new TempFolder();
        var file =
            folder.Write("new.csv", $"isin;symbol;name\nUS0378331005;NEW;{Markup}\nUS0378331006;BAD;Bad digit\n");
        await using var staff = await Visitor.Open(venue, "/supervision", "DEMOSUPERVISION");

        await staff.Click("Upload a file of instruments");
        await staff.Dialog.Field("File").SetInputFilesAsync(file);
        await staff.Dialog.Click("Preview");
        await staff.Dialog.Shows("1 to list, 1 refused.");
        await staff.Dialog.Click("Upload");
        await staff.Dialog.Shows("1 listed, 1 refused.");
        await Expect(staff.Dialog.Rows().Locator("td")).ToContainTextAsync(["3", "US0378331006"]);
        await staff.Dialog.Click("Close");

        await staff.Card("Instruments").Shows(Markup);
        await staff.Page.GetByText("NEW", new() { Exact = true }).ClickAsync();
        await staff.IsOn(Markup);
        await Expect(staff.Page.Locator("main img, main b")).ToHaveCountAsync(0);
    }
}
