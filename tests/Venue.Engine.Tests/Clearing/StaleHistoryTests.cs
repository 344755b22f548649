using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

/// <summary>A buys EUR 10 million of the share from B.</summary>
public sealed class StaleHistoryTests
{
    readonly Ccp ccp = new();

    static IEnumerable<decimal> Swings(int days, decimal high) =>
        Enumerable.Range(0, days).Select(day => day % 2 == 0 ? high : 10);

    Outcome Morning()
    {
        ccp.Trade(A, B, 1_000_000);
        ccp.To(5, "06:00");

        return ccp.To(5, "08:00");
    }

    static MarginSheet SheetOf(Outcome morning) => morning.All<MarginSet>().First().Sheet;

    [Fact]
    public void Closes_that_were_carried_forward_take_the_haircut()
    {
        ccp.History($"{Share}", Enumerable.Repeat(10m, 110));

        Assert.Equal(2_000_000, SheetOf(Morning()).Total);
    }

    /// <summary>Each would lose 40%, of which margin covers half.</summary>
    [Fact]
    public void A_position_with_no_history_is_stressed_by_twice_its_haircut() =>
        Assert.Equal(4_000_000, Morning().Only<FundsSet>().Stress.Amount);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_calm_spell_leaves_margin_at_what_all_the_history_gives(bool isOn)
    {
        decimal[] closes = [.. Swings(900, 11), .. Swings(102, 10.01m)];
        ccp.Send(new ChangeSettings(ccp.House.Settings with { VolatilityFloor = isOn }));
        ccp.History($"{Share}", closes);
        var returns = closes.Zip(closes.Skip(1), (before, now) => (double)(now / before - 1)).ToList();
        var variance = returns.Sum(it => Math.Pow(it - returns.Average(), 2)) / (returns.Count - 1);

        var sheet = SheetOf(Morning());

        Assert.Equal(
            isOn ? 1e7 * 2.326347874 * Math.Sqrt(3 * variance) : (double)sheet.ValueAtRisk, (double)sheet.Total, 0);
        Assert.Equal(sheet.Total - sheet.ValueAtRisk, sheet.Floor ?? 0);
        Assert.InRange(sheet.ValueAtRisk, 40_000, 41_000);
    }
}
