namespace Venue.Portal.Tests;

public class TripartyScreenTests
{
    [Fact]
    public async Task One_side_bids_the_other_quotes_and_the_first_takes_it()
    {
        await using var venue = await TestVenue.Start();
        await venue.MoveTo("11:30");
        await using var cash = await Visitor.Open(venue, "/triparty/cash", "ALFMTTRD001");
        await using var collateral = await Visitor.Open(venue, "/triparty/collateral", "BRVMTTRD001");
        var bid = cash.Card("100,000,000 EUR against GC AAA");

        await cash.Sees("Cash entry ends in");
        await cash.Click("New bid");
        await cash.Dialog.Choose("Basket", "GC AAA");
        await cash.Dialog.Fill(("Amount", "100,000,000"), ("End date", "2026-12-28"));
        await cash.Dialog.Click("Bid");
        await bid.Shows("21 Dec 2026 to 28 Dec 2026");
        await cash.Click("Skip to next phase");

        await collateral.Click("Quote for 100,000,000 EUR");
        await collateral.Dialog.Fill(("Rate", "1.8"));
        await collateral.Dialog.Click("Quote");
        await bid.Shows("Sealed Sealed 100,000,000");
        await cash.Click("Skip to next phase");

        await cash.Click("Take Bravo Capital at 1.800%");
        await cash.Dialog.Click("Take");
        await collateral.Card("Today’s contracts").Shows("100,035,000.00 Running");
        await cash.CheckAccess();
    }
}
