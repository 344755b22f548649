using System.Text.Json.Nodes;
using Venue.Engine.Trading;

namespace Venue.Engine.Tests.Trading;

/// <summary>The examples of the Malta Stock Exchange Bye-laws, Appendix 4.1, 12, and Xetra's iceberg example.</summary>
public sealed class WorkedExampleTests
{
    static readonly Dictionary<string, JsonNode> Cases = JsonNode
        .Parse(File.ReadAllText(Checkout.File("tests/Venue.Engine.Tests/Trading/Cases/worked-examples.json")))!
        .AsArray()
        .ToDictionary(each => (string)each!["name"]!, each => each!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_book_gives_the_printed_result(string name)
    {
        var example = Cases[name];
        var parameters = Market.Plain with { DynamicRange = Number(example["dynamicRange"]) };
        var market = new Market(
            example["incoming"] is null ? "09:00" : "10:00", Number(example["referencePrice"]), parameters)
            .With([.. example["book"]!.AsArray().Select((order, index) => Line($"o{index}", order!))]);

        if (example["incoming"] is { } incoming)
            Assert.Equal((string)example["outcome"]!, OutcomeOf(market, Line("in", incoming)));
        else market.Until("10:00");

        var trades = market.Stream.History.Select(each => each.Fact).OfType<Traded>().ToList();
        Assert.Equal((long)example["volume"]!, trades.Sum(trade => trade.Quantity));
        Assert.All(trades, trade => Assert.Equal(Number(example["price"]), trade.Price.ToDecimal()));
    }

    [Fact]
    public void There_are_42_examples() => Assert.Equal(42, Cases.Count);

    [Fact]
    public void Icebergs_refill_as_in_the_Xetra_example()
    {
        var market = new Market(last: 202, parameters: Market.Plain with { Tick = 1 }).With(
            "S1 sell 500 203", "B1 buy 6000 202", "B2 buy 2000 201", "I1 sell 50000 201 peak=10000", "M4 buy 5000 market",
            "I2 sell 30000 201 peak=5000", "M6 buy 14000 market", "S2 sell 2000 201", "M8 buy 23000 market");

        Assert.Equal(
            [
                "B1 I1 6000 202.00", "B2 I1 2000 201.00", "M4 I1 2000 201.00", "M4 I1 3000 201.00",
                "M6 I1 7000 201.00", "M6 I2 5000 201.00", "M6 I1 2000 201.00",
                "M8 I1 8000 201.00", "M8 I2 5000 201.00", "M8 S2 2000 201.00", "M8 I1 8000 201.00",
            ],
            market.Trades);
    }

    static string OutcomeOf(Market market, string order) =>
        market.Try(order).Refusal is not null ? "rejected"
        : market.Phase is Phase.VolatilityAuction ? "interrupts"
        : market.Trades is [] ? "rests"
        : "trades";

    static string Line(string name, JsonNode order) =>
        $"{name} {order["side"]} {order["quantity"]} {order["type"]} {order["price"]}".Trim();

    static decimal? Number(JsonNode? text) => text is null ? null : decimal.Parse((string)text!, null);
}
