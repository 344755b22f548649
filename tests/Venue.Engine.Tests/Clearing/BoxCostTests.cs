using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>C delivers 4,000 shares at 10 for A, and B fails on the other 6,000.</summary>
public sealed class BoxCostTests
{
    static string[] Costs(decimal splitAbove, int lastDay)
    {
        var ccp = new Ccp("norway");
        ccp.Send(new ChangeSettings(
            ccp.House.Settings with { SplitAbove = splitAbove, SplitCost = 15, BoxFinancing = 3.6m }));
        ccp.Fail(A, B, 6000);
        ccp.Trade(A, C, 4000);
        ccp.To(6, "13:00");
        ccp.Deliver();
        var split = ccp.To(6, "15:00").All<BoxCostCharged>();
        ccp.Deliver();

        return
        [
            .. split.Concat(ccp.To(lastDay, "19:00").All<BoxCostCharged>()).SelectMany(each => each.Charges(default))
                .Select(charge => $"{charge.Payer.Id} {charge.Amount!.Value.Amount}"),
        ];
    }

    [Fact]
    public void A_split_is_billed_to_the_seller_who_made_it_necessary() =>
        Assert.Equal(["BBBBB 15.00"], Costs(50_000, 8));

    /// <summary>40,000 at 3.6% is 4 a day, and Friday has three nights.</summary>
    [Fact]
    public void A_box_that_stays_overnight_is_financed_by_that_seller() =>
        Assert.Equal(["BBBBB 4.00", "BBBBB 4.00", "BBBBB 12.00"], Costs(1_000_000, 8));
}
