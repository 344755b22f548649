using Venue.Engine.Clearing;
using static Venue.Engine.Tests.Clearing.Ccp;

namespace Venue.Engine.Tests.Clearing;

public sealed class SpainTests
{
    static readonly LocalDate Day = On("2027-01-04");

    readonly Ccp ccp = new("spain");

    string[] Names =>
        [.. ccp.House.Positions.Values.SelectMany(each => each.Registrations ?? []).Select(it => it.Name)];

    Outcome Trade(string reference, MemberId buyer, MemberId seller, long quantity, decimal price = 10) =>
        ccp.Send(new SubmitOtcTrade(reference, buyer, seller, Share, quantity, price, Day));

    [Fact]
    public void Iberclear_gets_the_days_trades_and_each_agents_nets()
    {
        foreach (var firm in new[] { A, B })
            ccp.Send(new Choose(firm, new(Currency.Eur, RegistrationName: "D", SettlementAgent: new("AGNTESMMXXX"))));
        Trade("1", A, C, 100);
        Trade("2", C, B, 30, 11);
        Trade("3", A, B, 7);
        ccp.Send(new EndSpanishDay(On("2027-01-05"))).Refused("bad-date");
        ccp.To(5, "10:00");

        var files = ccp.Send(new EndSpanishDay(Day)).Only<SpanishDayEnded>();

        Assert.Equal([1000, 330, 70], files.Trades.Select(it => it.Amount));
        Assert.Equal(
            [("AGNTESMMXXX", 70L, 670m), ("CCCCC", -70L, -670m)],
            files.Nets.Select(it => (it.Agent, it.Quantity, it.Amount)));
        ccp.To(6, "10:00");
        ccp.Send(new EndSpanishDay(Day)).Refused("bad-date");
    }

    [Fact]
    public void A_sanctioned_name_gets_nothing_however_it_is_spelt_or_whenever_it_is_listed()
    {
        Trade("1", A, B, 100).Accepted();
        ccp.Send(new SanctionName(new("EVILESMM", "List"))).Accepted();
        RegistrationRow[] rows =
            [new(Share, Day, default, "evil es mm 001", 60), new(Share, Day, default, "COD 7", 40)];

        var registered = ccp.Send(new RegisterNames(A, rows));
        Assert.Equal(Reconciled.Sanctioned, Assert.Single(registered.Only<NamesReconciled>().Report).Outcome);
        Assert.Equal(["COD 7"], Names);

        Assert.Equal(A, ccp.Send(new SanctionName(new("cod-7", "List"))).Only<NamesScreened>().Member);
        Assert.Empty(Names);
        ccp.Stream.AssertRebuilds();
    }

    [Fact]
    public void Names_are_screened_in_advance_and_a_sanctioned_default_stops_new_trades()
    {
        ccp.Send(new SanctionName(new("--", "List"))).Refused("bad-name");
        ccp.Send(new SanctionName(new("Default", "List")));

        Assert.Equal(
            [new("COD1", true), new("DEFAULT", false)],
            ccp.Send(new NotifyNames(A, ["COD1", "DEFAULT"])).Only<NamesScreened>().Names);
        ccp.Send(new Choose(A, new(Currency.Eur, RegistrationName: "default"))).Refused("sanctioned");
        Trade("1", A, B, 100).Refused("no-registration-name");

        ccp.Send(new LiftSanction("DEFAULT")).Accepted();
        Trade("1", A, B, 100).Accepted();
    }
}
