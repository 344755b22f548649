namespace Venue.Api.Tests.Faults;

public sealed class OutageTests
{
    [Fact]
    public async Task Orders_that_crossed_on_Friday_do_not_trade_across_Mondays_ex_date()
    {
        await using var venue = await RealVenue.Started("2027-01-04T09:00");
        await Split(venue, recordDate: "2027-01-12");
        await venue.StartAt("2027-01-08T15:45");
        await venue.RunFor(minutes: 7);
        (await venue.Alfa.Order("sell", 100, 2.50m, validity: "gtc")).Succeeded();
        (await venue.Bravo.Order("buy", 100, 2.50m, validity: "gtc")).Succeeded();

        await venue.StartAt("2027-01-11T10:00");
        Assert.Equal("opening-auction", await venue.Phase());
        await venue.RunFor(minutes: 3);

        Assert.Equal("continuous", await venue.Phase());
        Assert.Equal(["0 cancelled"], (await venue.Bravo.Get("/orders?order=descending&limit=1")).Each("filledQuantity status"));
        Assert.Equal(["1.25 0"], (await venue.Public.Get("/price-lists/2027-01-11")).Each("previousClose trades"));
    }

    [Theory]
    [InlineData("09:10", "11:00", "opening-auction")]
    [InlineData("09:31", "09:31:40", null)]
    [InlineData("09:10", "15:40", "closing-auction")]
    public async Task A_book_that_missed_its_auction_holds_it_when_the_venue_is_back(string down, string up, string? call)
    {
        await using var venue = await RealVenue.Started($"2026-12-29T{down}");
        (await venue.Alfa.Order("sell", 7, 2.50m)).Succeeded();
        (await venue.Bravo.Order("buy", 7, 2.50m)).Succeeded();

        await venue.StartAt($"2026-12-29T{up}");
        Assert.Equal(call ?? "opening-auction", await venue.Phase());
        await venue.RunFor(minutes: 6);

        var trade = (await venue.Bravo.Get("/trades?order=descending&limit=1")).Items.Single();
        Assert.Equal("7", trade.Text("quantity"));
        Assert.True(DateTimeOffset.Parse(trade.Text("time"), null) > Times.At($"2026-12-29T{up}").ToDateTimeOffset());
    }

    [Theory]
    [InlineData("10:05:30", "continuous")]
    [InlineData("10:20", "volatility-auction")]
    [InlineData("17:00", "closed")]
    public async Task Continuous_trading_comes_back_in_a_call_unless_the_stop_was_brief(string up, string phase)
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:02");
        await venue.RunFor(minutes: 3);

        await venue.StartAt($"2026-12-29T{up}");

        Assert.Equal(phase, await venue.Phase());
    }

    [Fact]
    public async Task After_a_month_down_the_operator_confirms_the_clock_and_each_list_has_its_adjusted_close()
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:00");
        await Split(venue, recordDate: "2027-01-12");

        await venue.StartAt("2027-02-01T10:00");
        (await venue.Alfa.Order("sell", 1, 2.50m)).Refused(503, "clock-in-doubt");
        Assert.Equal("2026-12-28", (await venue.Public.Get("/price-lists")).Each("date")[^1]);
        Assert.Contains("clock", (await venue.Operator.Get("/work")).Each("id"));
        (await Confirm(venue, "2027-01-02T10:00")).Refused(422, "clock-disagrees");

        (await Confirm(venue, "2027-02-01T10:01")).Succeeded();

        var history = await venue.Public.Get($"/instruments/{Share}/prices?from=2027-01-08&to=2027-01-12");
        Assert.Equal(["2027-01-08 2.50", "2027-01-11 1.25", "2027-01-12 1.25"], history.Each("date close"));
        Assert.Equal("clock-confirmed OPERATOR", (await venue.Operator.Get("/operations/interruptions")).Each("kind by")[^1]);
        (await Confirm(venue, "2027-02-01T10:01")).Refused(409, "clock-not-in-doubt");
    }

    [Theory]
    [InlineData(30 * 24 * 60)]
    [InlineData(4)]
    [InlineData(-60)]
    public async Task A_clock_that_jumps_does_nothing_until_it_returns(int minutes)
    {
        await using var venue = await RealVenue.Started("2026-12-29T10:00");
        await venue.RunFor(minutes: 3);
        var before = await venue.Exchange.Backend.Journal.Streams();

        venue.Clock.BeWrongBy(Duration.FromMinutes(minutes));
        await venue.Exchange.WakeDue();
        Assert.Contains("jumped", (await venue.Alfa.Order("sell", 1, 2.50m)).Refused(503, "clock-in-doubt").Text("detail"));
        Assert.Equal("degraded", (await venue.Public.Get("~/health")).Text("status"));
        Assert.Equal(before, await venue.Exchange.Backend.Journal.Streams());
        (await venue.Operator.Post("/keys", new { name = "to confirm with" })).Succeeded();

        venue.Clock.BeWrongBy(Duration.Zero);
        await venue.Trade(1, 2.50m);
        Assert.Equal(Times.At("2026-12-29T10:03"), await venue.Exchange.Backend.Journal.LatestTime());
    }

    [Fact]
    public async Task A_journal_that_is_ahead_of_the_clock_takes_no_orders_and_says_why()
    {
        await using var venue = await RealVenue.Started("2026-12-30T10:00");

        await venue.StartAt("2026-12-29T10:00");

        (await venue.Alfa.Order("sell", 1, 2.50m)).Refused(503, "journal-ahead-of-clock");
        (await Confirm(venue, "2026-12-29T10:00")).Refused(409, "journal-ahead-of-clock");
        Assert.Contains("2026-12-30", (await venue.Public.Get("/clock")).Text("doubt"));
    }

    static Task<Answer> Confirm(RealVenue venue, string time) => venue.Operator.Post("/operations/clock/confirm", new { time });

    static async Task Split(RealVenue venue, string recordDate) => (await venue.Operator.Post(
        "/corporate-actions", new { kind = "split", isin = Share, recordDate, @new = 2, old = 1 })).Succeeded();
}
