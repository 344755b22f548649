using Venue.Engine.Surveillance;
using Venue.Engine.Trading;
using Market = Venue.Engine.Tests.Trading.Market;

namespace Venue.Engine.Tests.Surveillance;

/// <summary>
/// Each day is ordinary random flow from four members around 2.00, into which a test may plant something by a fifth.
/// </summary>
public sealed class DetectorTests
{
    static readonly string[] Members = ["ALFMT", "BRVMT", "CHAMT", "DELMT"];
    static readonly Owner Suspect = Market.OwnerOf("ECHMT");

    readonly Market market = new();
    readonly Queue<long> resting = [];
    Random random = new(1);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Clean_flow_raises_nothing(int seed)
    {
        random = new(seed);

        Assert.Empty(Findings());
        Assert.True(market.Book.TradeCount > 50);
    }

    [Theory]
    [InlineData("client", "wash-trade ECHMT")]
    [InlineData("another client", "")]
    public void A_wash_trade_has_one_client_on_both_sides(string buyer, string expected)
    {
        Flow("12:00", thenClear: true);
        Enter(Suspect, Side.Sell, 100, 2.00m);
        Enter(Suspect with { ClientId = buyer }, Side.Buy, 100, 2.00m);

        Assert.Equal(expected, string.Join(' ', Findings()));
    }

    [Theory]
    [InlineData(2.08, 1, "marking-the-close ECHMT")]
    [InlineData(2.08, 3, "")]
    [InlineData(2.01, 1, "")]
    public void Marking_the_close_is_one_owner_moving_it_far(decimal price, int buyers, string expected)
    {
        Flow("15:26", thenClear: true);
        Enter(Market.OwnerOf("ALFMT"), Side.Sell, 6000, price);
        for (var buyer = 0; buyer < buyers; buyer++)
            Enter(Suspect with { ClientId = $"C{buyer}" }, Side.Buy, 6000 / buyers, price);

        market.Until("16:00");
        Assert.Equal(expected, string.Join(' ', Findings()));
    }

    [Theory]
    [InlineData(5000, 30, 1.99, "pulled-order ECHMT")]
    [InlineData(5000, 31, 1.99, "")]
    [InlineData(5000, 5, 2.00, "")]
    [InlineData(200, 5, 1.99, "")]
    public void A_pulled_order_is_large_and_would_soon_have_traded(
        long size, int seconds, decimal price, string expected)
    {
        Flow("12:00", thenClear: true);
        market.Stream.Send(new CancelOrder(Enter(Suspect, Side.Buy, size, 1.99m), default)).Accepted();

        market.Stream.AdvanceTo(market.Stream.Now + Duration.FromSeconds(seconds));
        Enter(Market.OwnerOf("ALFMT"), Side.Buy, 100, price);
        Enter(Market.OwnerOf("BRVMT"), Side.Sell, 100, price);

        Assert.Equal(expected, string.Join(' ', Findings()));
    }

    /// <summary>With two trades, 102 messages are a ratio of 50.</summary>
    [Theory]
    [InlineData(50, "")]
    [InlineData(51, "order-to-trade-ratio ECHMT")]
    public void The_order_to_trade_ratio_counts_entries_and_cancellations(int cancelled, string expected)
    {
        Flow("12:00", thenClear: true);
        for (var order = 0; order < cancelled; order++)
            market.Stream.Send(new CancelOrder(Enter(Suspect, Side.Buy, 100, 1.50m), default));

        Enter(Market.OwnerOf("ALFMT"), Side.Sell, 200, 2.00m);
        Enter(Suspect, Side.Buy, 100, 2.00m);
        Enter(Suspect, Side.Buy, 100, 2.00m);

        Assert.Equal(expected, string.Join(' ', Findings()));
    }

    /// <summary>An order a minute, each for its own client. The oldest are cancelled.</summary>
    void Flow(string until, bool thenClear = false)
    {
        while (market.Stream.Now < At(until))
        {
            var owner = Market.OwnerOf(Members[random.Next(4)]) with { ClientId = $"{market.Stream.Now}" };
            var id = Enter(owner, (Side)random.Next(2), random.Next(10, 200), random.Next(199, 202) / 100m);

            resting.Enqueue(id);
            if (resting.Count > 15) market.Stream.Send(new CancelOrder(resting.Dequeue(), default));
            market.Stream.AdvanceTo(market.Stream.Now + Duration.FromMinutes(1));
        }

        if (thenClear) market.Stream.Send(new CancelOrders(default));
    }

    long Enter(Owner owner, Side side, long quantity, decimal price) =>
        market.Stream.Send(new EnterOrder(new NewOrder(owner, side, quantity, Price.From(price))))
            .Only<OrderEntered>().Id;

    string[] Findings()
    {
        Flow("15:30");
        market.Until("16:00");

        var scan = new DayScan(market.Book.Instrument.Isin, Thresholds.Usual);
        foreach (var (time, fact) in market.Stream.History) scan.See(time, fact);

        Assert.All(scan.Findings(), finding => Assert.NotEmpty(finding.Evidence));
        return [.. scan.Findings().Select(finding => $"{finding.Kind.Word()} {finding.Member}")];
    }
}
