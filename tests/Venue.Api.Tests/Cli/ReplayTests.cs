namespace Venue.Api.Tests.Cli;

public sealed class ReplayTests : IDisposable
{
    const string Instruments =
        "symbol,tick,reference_price,dynamic_range,multiplier\nAAA,0.01,2.00,2,2\nBBB,0.5,100,,\n";

    readonly TempFolder temp = new();

    [Fact]
    public async Task Real_order_flow_gives_the_trades_that_NASDAQ_recorded()
    {
        var folder = Checkout.OutsideData("order-flow");

        var run =
            await Run.Venue("replay", $"{folder}/goog-orders.csv", "--instruments", $"{folder}/goog-instruments.csv");

        Assert.Equal(1 + 7228, run.Lines.Length);
        Assert.Equal(
            File.ReadLines($"{folder}/goog-trades.csv"),
            run.Lines.Select(line => string.Join(',', line.Split(',')[2..6])));
    }

    [Fact]
    public async Task A_day_gives_its_trades_refusals_book_and_prices()
    {
        var run = await Replay(
            """
            time,action,id,instrument,side,price,quantity,validity
            2026-12-21T10:00:00,new,a,AAA,sell,2.01,10,gtc
            2026-12-21T10:00:01,new,a,BBB,buy,99,1,
            2026-12-21T10:00:02,new,b,AAA,buy,2.015,1,
            2026-12-21T10:00:03,new,b,ZZZ,buy,2.01,1,
            2026-12-21T09:00:04.5Z,,b,AAA,buy,2.01,4,
            2026-12-21T10:00:05,new,b,BBB,buy,99.5,3,gtc
            2026-12-21T10:00:06,amend,a,,,,8,
            2026-12-21T10:00:07,cancel,c,AAA,,,,
            """,
            "--rejects", temp["rejects"], "--book", temp["book"], "--prices", temp["prices"]);

        Assert.Equal(
            ["time,instrument,price,quantity,buy,sell,phase", "2026-12-21T10:00:04.500000,AAA,2.01,4,b,a,continuous"],
            run.Lines);
        Assert.Equal(
            ["line,id,code", "3,a,duplicate-id", "4,b,off-tick", "5,b,unknown-instrument", "9,c,unknown-order"],
            File.ReadLines(temp["rejects"]).Select(line => string.Join(',', line.Split(',')[..3])));
        Assert.Equal(
            ["instrument,side,id,price,quantity", "AAA,sell,a,2.01,4", "BBB,buy,b,99.5,3"],
            File.ReadLines(temp["book"]));
        Assert.EndsWith(
            "EUR,2.01,2.01,2.01,2.01,2.00,0.01,0.50,,2.01,4,8.04,1,", File.ReadLines(temp["prices"]).ElementAt(1));
    }

    [Fact]
    public async Task Resume_ends_a_waiting_call_and_until_stops_the_clock()
    {
        const string Orders = """
            time,action,id,instrument,side,price,quantity
            2026-12-21T10:00:00,new,a,AAA,sell,2.50,1
            2026-12-21T10:00:00,new,b,AAA,buy,2.50,1
            2026-12-21T10:01:00,resume,,AAA,,,
            2026-12-21T11:00:00,resume,,AAA,,,
            """;

        Assert.Equal("2026-12-21T11:00:00.000000,AAA,2.50,1,b,a,volatility-auction", (await Replay(Orders)).Lines[^1]);
        Assert.Single((await Replay(Orders, "--until", "2026-12-21T10:59")).Lines);
    }

    [Fact]
    public async Task The_seed_decides_the_random_end()
    {
        const string Orders =
            "time,id,instrument,side,price,quantity\n2026-12-21T09:00,a,AAA,sell,2,1\n2026-12-21T09:00,b,AAA,buy,2,1";

        var ends = new List<string>();
        foreach (var seed in "1 1 2 3 4".Split(' ')) ends.Add((await Replay(Orders, "--seed", seed)).Lines[1]);

        Assert.Equal(ends[0], ends[1]);
        Assert.True(ends.Distinct().Count() > 1);
    }

    [Theory]
    [InlineData("2026-12-21T10:00,b,AAA,buy,abc,1", "line 3, column 'price': 'abc' must be a number.")]
    [InlineData("2026-12-21T10:00,b,AAA,hold,2,1", "line 3, column 'side': 'hold' must be one of: buy, sell.")]
    [InlineData("2026-12-21T09:59,b,AAA,buy,2,1", "line 3, column 'time': '2026-12-21T09:59' is earlier than the row above.")]
    [InlineData("10:01,b,AAA,buy,2,1", "line 3, column 'time': '10:01' must be a time")]
    public async Task Unusable_input_exits_with_2_and_says_where(string row, string message)
    {
        var run = await Replay($"time,id,instrument,side,price,quantity\n2026-12-21T10:00,a,AAA,sell,2,1\n{row}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"orders.csv, {message}", run.Error);
    }

    [Theory]
    [InlineData("replay missing.csv --instruments missing.csv", "missing.csv cannot be read")]
    [InlineData("replay orders.csv", "--instruments")]
    [InlineData("replay a.csv --instruments b.csv --book a.csv", "would overwrite a.csv")]
    [InlineData("demo --start soon", "--start must be a time")]
    public async Task A_bad_command_line_exits_with_2(string line, string message)
    {
        var run = await Run.Venue(line.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task A_symbol_that_two_instruments_share_names_neither()
    {
        var instruments = temp.Write("two.csv", "isin,symbol,reference_price\nZZ0000000016,AAA,2\nZZ0000000024,AAA,2\n");
        var orders = temp.Write("orders.csv", "time,id,instrument,side,price,quantity\n2026-12-21T10:00:00,a,AAA,buy,2,1\n");

        await Run.Venue("replay", orders, "--instruments", instruments, "--rejects", temp["rejects"]);

        Assert.StartsWith("2,a,ambiguous-symbol,", File.ReadLines(temp["rejects"]).Last(), StringComparison.Ordinal);
    }

    Task<Run> Replay(string orders, params string[] more) =>
        Run.Venue(
            ["replay", temp.Write("orders.csv", orders), "--instruments", temp.Write("instruments.csv", Instruments), .. more]);
}
