namespace Venue.Portal.Tests;

public class NamedTests
{
    [Fact]
    public async Task The_inbox_and_a_loans_life_name_firms_securities_and_dates()
    {
        await using var venue = await TestVenue.Start();
        var agreement = await venue.Alfa.Post(
            "/lending/agreements", new { counterparty = "BRVMT", currency = "EUR", cashMargin = 2 });
        var answer = $"/lending/agreements/{agreement.Succeeded().Text("id")}/answer";
        (await venue.Bravo.Post(answer, new { agree = true })).Succeeded();
        var terms = new
        {
            side = "lend",
            counterparty = "BRVMT",
            isin = TestVenue.Share,
            quantity = 1000,
            startDate = "2026-12-22",
            feeRate = 1,
        };
        (await venue.Alfa.Post("/loans", terms)).Succeeded();
        await using var bravo = await Visitor.Open(venue, "/inbox", "BRVMTTRD001");

        await bravo.Sees("Loan of Harbourside Bank plc Alfa Securities proposed it.");
        await bravo.Page.GetByTitle(TestVenue.Share).ClickAsync();
        await bravo.Click("Agree");
        await bravo.Dialog.Click("Agree");

        await bravo.Card("Life").Shows("1,000 go to the borrower on 22 Dec 2026.");
        await Expect(bravo.Card("Life").GetByTitle("ALFMT")).ToHaveTextAsync("Alfa Securities");
    }

    [Fact]
    public async Task An_enumerations_word_is_spelt_for_a_person_unless_it_is_quoted()
    {
        await using var venue = await TestVenue.Start();
        var question = "For the triparty market: regulators confirmation. See /triparty/cash or 'triparty'.";
        (await venue.Operator.Post("/enquiries", new { member = "BRVMT", question, answerBy = "2026-12-30" }))
            .Succeeded();
        await using var bravo = await Visitor.Open(venue, "/inbox", "BRVMTTRD001");

        await bravo.Sees("For the tri-party market: regulator’s confirmation. See /triparty/cash or 'triparty'.");
    }

    [Fact]
    public async Task What_is_unknown_quoted_or_meant_as_a_code_stays_as_it_was_typed()
    {
        string[] kept =
        [
            "<b>ZULMT</b>, ZZ0000009991, 2026-02-30 and 10000.",
            "ALFMT-OWN, ALFMTTRD001, ALFMT@example.org and example.org/2026-12-21.",
            "The ID ALFMT, the ISIN ZZ0000000024 and 'DELMT'.",
            "Echo Markets (ECHMT).",
        ];
        await using var venue = await TestVenue.Start();
        var question = $"Did CHAMT deal on 2026-12-18? {string.Join(' ', kept)}";
        var enquiry = new { member = "BRVMT", question, answerBy = "2026-12-30" };
        (await venue.Operator.Post("/enquiries", enquiry)).Succeeded();
        await using var bravo = await Visitor.Open(venue, "/inbox", "BRVMTTRD001");

        await bravo.Sees($"Did Charlie Stockbrokers deal on 18 Dec 2026? {string.Join(' ', kept)}");
        await Expect(bravo.Card("Messages").Locator("b")).ToHaveCountAsync(0);
    }
}
