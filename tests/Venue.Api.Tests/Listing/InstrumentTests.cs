namespace Venue.Api.Tests.Listing;

public sealed class InstrumentTests
{
    [Fact]
    public async Task A_listed_instrument_trades_at_once_with_its_classs_defaults()
    {
        await using var venue = await Start();
        var bill = new { isin = "US0378331005", symbol = "TB", name = "Bill", @class = "treasury-bill", referencePrice = "99.5" };

        var listed = await venue.Operator.Post("/instruments", bill);

        Assert.Equal("continuous 0.0001 1000 EUR", listed.Text("phase tick lot currency"));
        (await venue.Alfa.Order("buy", 1500, 99.5m, bill.isin)).Refused(422, "off-lot");
        (await venue.Alfa.Order("buy", 2000, 99.5m, bill.isin)).Succeeded();
        (await venue.Operator.Post("/instruments", bill)).Refused(409, "already-listed");
    }

    [Fact]
    public async Task Supervision_changes_parameters_halts_and_resumes()
    {
        await using var venue = await Start();

        (await venue.Operator.Put($"/instruments/{Share}/parameters", new { tick = "0.05" })).Succeeded();
        (await venue.Alfa.Order("buy", 1, 2.48m)).Refused(422, "off-tick");

        Assert.Equal(
            "halted News",
            (await venue.Operator.Post($"/instruments/{Share}/halt", new { reason = "News" }))
                .Text("phase haltReason"));
        (await venue.Alfa.Order("buy", 1, 2.45m)).Refused(409, "instrument-halted");
        Assert.Equal(
            "volatility-auction 2026-12-21T10:02:00+01:00",
            (await venue.Operator.Post($"/instruments/{Share}/resume")).Text("phase phaseUntil"));
    }

    [Fact]
    public async Task Closing_days_and_hours_reach_the_books()
    {
        await using var venue = await Start();
        var hours = (await venue.Public.Get("/calendar/hours")).Items[0]["hours"]!;
        hours["preTrading"] = "08:00";
        await venue.MoveTo("17:00");

        (await venue.Operator.Post("/calendar/closing-days", new { date = "2026-12-22", reason = "Storm" }))
            .Succeeded();
        (await venue.Operator.Put("/calendar/hours/equity", hours)).Succeeded();
        Assert.Equal("2026-12-23T08:00:00+01:00", (await venue.Public.Get($"/instruments/{Share}")).Text("phaseUntil"));

        (await venue.Operator.Delete("/calendar/closing-days/2026-12-22")).Succeeded();
        Assert.Equal("2026-12-22T09:00:00+01:00", (await venue.Public.Get($"/instruments/{Bond}")).Text("phaseUntil"));
    }

    [Fact]
    public async Task An_import_lists_or_reports_every_row()
    {
        await using var venue = await Start();
        const string File = """
            Our list
            ISIN;Symbol;Name;Reference price;Lot
            US0378331005;AAA;A plc;1.234,50;1.000
            US0378331006;BBB;B plc;2,00;1
            US0378331005;CCC;C plc;2,00;1

            AU0000XVGZA3;DDD;D plc;two;1
            """;

        var report = await venue.Operator.Post("/instruments/import", new StringContent(File));

        Assert.Equal(("1", "4 5 7"), (report.Text("imported"), string.Join(' ', report.Json["refused"].Each("line"))));
        Assert.Equal("1234.50 1000", (await venue.Public.Get("/instruments/US0378331005")).Text("referencePrice lot"));
        (await venue.Operator.Post("/instruments/import", new StringContent("a,b\n1,2")))
            .Refused(400, "unreadable-file");
    }

    [Theory]
    [InlineData("t7-xetr-allTradableInstruments.csv", 2665, 0)]
    [InlineData("euronext-equities-2025-09-09.csv", 2971, 4028 - 2971)]
    public async Task Real_instrument_lists_import_unchanged(string name, int imported, int refused)
    {
        var file = File.ReadAllBytes(Checkout.OutsideData($"instruments/{name}"));
        await using var venue = await Start();

        var report = await venue.Operator.Post("/instruments/import", new ByteArrayContent(file));

        Assert.Equal(($"{imported}", refused), (report.Text("imported"), report.Json["refused"]!.AsArray().Count));
        Assert.Equal(14 + imported, (await venue.Public.Get("/price-lists/latest")).Items.Length);
    }
}
