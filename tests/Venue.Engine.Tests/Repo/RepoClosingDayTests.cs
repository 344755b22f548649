using Venue.Engine.Repo;
using static Venue.Engine.Tests.Repo.Dealing;

namespace Venue.Engine.Tests.Repo;

public sealed class RepoClosingDayTests
{
    static readonly Isin Listed = Isin.WithCheckDigit("ZZ000000904");

    readonly Dealing market = new();

    /// <summary>100 million at 3.6% earn 10,000 a day.</summary>
    [Theory]
    [InlineData("malta")]
    [InlineData("corporates")]
    public void A_closing_day_reaches_what_settles_here_and_nothing_else(string segment)
    {
        var bond = new BondTerms(0, 0, DayCount.ActualActual, On("2020-01-15"), On("2035-01-15"));
        market.Staff(new SetSecurity(new(Listed, "B", segment, IssuerKind.Sovereign, Currency.Eur, bond, 100), true));
        var here = Week with { Market = $"{segment}-bilateral", Security = Listed };
        var id = market.Execute(here, rate: 3.6m);
        market.Order("CCCCC offer store 5 2", here).Accepted();
        market.Order("CCCCC offer store 5 2", Bilateral).Accepted();

        var closing = market.Staff(new NoteRepoClosingDay(On("2026-12-29"), Closed: true));

        Assert.Equal(here, closing.Only<OrderEnded>().Order.Terms);
        Assert.Equal(["2026-12-30 AAAAA>BBBBB 100000000 100080000.00"], Show(closing.Only<TradeAmended>().Legs()));
        Assert.Equal(On("2026-12-30"), market[id].Terms.EndDate);
        market.Order("CCCCC offer store 5 2", here).Refused("not-a-business-day");
        Assert.Equal([On("2026-12-29")], market.Rfqs.State.Directory.ClosingDays);

        market.Staff(new NoteRepoClosingDay(On("2026-12-29"), Closed: false));
        market.Order("CCCCC offer store 5 2", here).Accepted();
        market.Books.AssertRebuilds();
    }
}
