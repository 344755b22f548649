using Venue.Engine.Clearing;
using Venue.Engine.Membership;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>The least contribution is 1,000, and a limit is twice the deposits. N is a new participant.</summary>
public sealed class ExposureTests
{
    static readonly MemberId N = new("NNNNN");

    readonly Ccp ccp = new();

    public ExposureTests()
    {
        ccp.Send(new ChangeSettings(new(MinimumContribution: 1000)));
        ccp.Send(new NoteClearingStanding(new(N, "New", Market.Clearing, StandingStatus.Active, MarketTerms.None, [])));
    }

    bool Buys(long quantity, decimal price = 10) => ccp.Trade(N, B, quantity, price).All<TradeNovated>().Length > 0;

    void Provide(string lacking = "")
    {
        if (lacking is not "bank") ccp.Send(new DesignateBank(N, Currency.Eur, "SAMPMTMT"));
        if (lacking is not "margin") ccp.Send(new MoveCollateral(N, Purpose.HouseMargin, "EUR", 500));
        ccp.Send(new MoveCollateral(N, Purpose.GuaranteeFund, "EUR", lacking is "fund" ? 999 : 1000));
    }

    [Theory]
    [InlineData("bank")]
    [InlineData("margin")]
    [InlineData("fund")]
    public void Nothing_is_cleared_without_a_bank_a_contribution_and_collateral(string lacking)
    {
        Provide(lacking);

        Assert.False(Buys(1));
        ccp.Send(new SubmitOtcTrade("r", N, B, Share, 1, 10, On("2027-01-04"))).Refused("rejected");
    }

    /// <summary>A limit of 3,000 is 20% of 15,000.</summary>
    [Fact]
    public void Trades_add_up_to_the_limit_which_follows_the_deposits_and_never_stops_a_sale_back()
    {
        Provide();

        Assert.Equal([true, true, false], [Buys(1000), Buys(500), Buys(1)]);
        ccp.Send(new MoveCollateral(N, Purpose.HouseMargin, "EUR", -1)).Refused("not-in-excess");
        ccp.Send(new MoveCollateral(N, Purpose.HouseMargin, "EUR", 1));
        Assert.True(Buys(1));

        ccp.Send(new SetClose(Share, 5, On("2027-01-04")));
        ccp.Trade(B, N, 100, 5).Only<TradeNovated>();
    }

    [Fact]
    public void A_price_far_from_the_market_and_a_repo_count_too()
    {
        Provide();
        var start = ccp.Leg(N, B, 2000, 10) with { Id = "R-L1", TradeId = "R" };
        var end = start with { Id = "R-L2", Deliverer = N, Receiver = B, Date = On("2027-01-20") };

        Assert.False(Buys(100, price: 50));
        ccp.Send(new Novate([start, end])).Only<TradeRejected>();
    }
}
