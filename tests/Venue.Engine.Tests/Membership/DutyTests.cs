using Venue.Engine.Depository;
using Venue.Engine.Membership;
using Venue.Engine.Tests.Depository;

namespace Venue.Engine.Tests.Membership;

public sealed class DutyTests
{
    static readonly MemberId Alfa = new("ALFMT");
    static readonly Isin Share = Isin.WithCheckDigit("ZZ000000001");
    static readonly Actor Administrator = new(new("ALFMTMBRSPV"), Alfa);
    static readonly Actor Staff = new(new("OPERATOR"), null);

    readonly Stream<MemberRegister> register = new(At("10:00"));

    public DutyTests() => register.Send(new RegisterMember(Alfa, "Alfa")
    {
        Markets = [Market.Securities],
        Contribution = new(25_000),
        Officers = [new("Officer", Office.ComplianceOfficer, "1M")],
    });

    [Fact]
    public void The_least_contribution_changes_after_three_months_and_a_smaller_pledge_is_called()
    {
        register.Send(new ChangeLeastContribution(23_299.99m, On("2027-03-21"))).Refused("below-minimum");
        register.Send(new ChangeLeastContribution(30_000, On("2027-03-20"))).Refused("notice-too-short");
        register.Send(new ChangeLeastContribution(30_000, On("2027-03-21"))).Accepted();

        register.AdvanceTo("2027-03-20T23:59");
        register.Send(new RecordContribution(Alfa, 24_000, 0)).Accepted();
        Assert.Equal(
            new(Alfa, 6_000, On("2027-03-26")), register.AdvanceTo("2027-03-21T00:00").Only<PledgeFellShort>());

        register.Send(new RecordContribution(Alfa, 29_999, 0)).Refused("fund-contribution-short");
        register.Send(new RecordContribution(Alfa, 30_000, 0)).Accepted();
        Assert.Null(register.State.Fund[Alfa].ReplenishBy);
        register.AssertRebuilds();
    }

    /// <summary>10,000 and 80% of 10,000 shares: 26,000 at 2, and 22,000 at 1.50.</summary>
    [Fact]
    public void Pledged_securities_follow_the_close_and_a_shortfall_is_called_once()
    {
        var shares = new PledgedSecurity(Share, 10_000, 2, InPercent: false, FollowsClose: true);
        register.Send(new PledgeSecurities(Alfa, 7_000, [shares])).Refused("fund-contribution-short");
        register.Send(new PledgeSecurities(Alfa, 10_000, [shares, shares])).Refused("bad-holdings");
        register.Send(new PledgeSecurities(Alfa, 10_000, [shares])).Accepted();
        Assert.Equal(26_000, register.State.Fund[Alfa].Value);

        Assert.Equal(
            new(Alfa, 1_300, On("2026-12-26")), register.Send(new MarkPledges(Share, 1.5m)).Only<PledgeFellShort>());
        Assert.Empty(register.Send(new MarkPledges(Share, 1.4m)).All<PledgeFellShort>());
        register.Send(new MarkPledges(Share, 1.6625m)).Only<PledgeRecovered>();
        register.AssertRebuilds();
    }

    [Fact]
    public void A_pledge_takes_the_closes_of_its_securitys_new_isin()
    {
        register.Send(new PledgeSecurities(Alfa, 10_000, [new(Share, 10_000, 2, false, FollowsClose: true)]));
        var change = Amendments.Paid(ActionKind.IsinChange, Share, new(Security: Vault.Interim));

        register.Send(Amendments.Heard<MemberRegister>(new RegisterEnded(change))).Accepted();

        register.Send(new MarkPledges(Vault.Interim, 1.5m)).Only<PledgeFellShort>();
        Assert.Equal(22_000, register.State.Fund[Alfa].Value);
        register.AssertRebuilds();
    }

    [Fact]
    public void A_security_that_trades_elsewhere_takes_only_staffs_prices()
    {
        register.Send(new MarkPledges(Share, 99), Staff).Refused("not-pledged");
        register.Send(new PledgeSecurities(Alfa, 0, [new(Share, 40_000, 100, InPercent: true, FollowsClose: false)]));

        Assert.Empty(register.Send(new MarkPledges(Share, 1)).Events);
        register.Send(new MarkPledges(Share, 0), Staff).Refused("bad-price");
        register.Send(new MarkPledges(Share, 90), Staff).Accepted();
        Assert.Equal(28_800, register.State.Fund[Alfa].Value);
    }

    [Fact]
    public void A_trainees_supervisor_has_been_approved_for_a_year_and_has_traded_in_six_months()
    {
        var (senior, trainee) = (new UserId("ALFMTTRD001"), new UserId("ALFMTTRD002"));
        foreach (var id in new[] { senior, trainee }) register.Send(new AddUser(id, "T", Alfa, [Role.Trader]));
        register.AdvanceTo("2028-02-01T10:00");
        Outcome Train(string from, UserId by, string traded = "2027-06-21") => register.Send(new RecordTraining(
            trainee, new(TrainingKind.Supervised, On(from), On("2028-02-01"), null, by), On(traded)));

        Train("2027-12-20", senior).Refused("supervisor-too-new");
        Train("2027-12-21", trainee).Refused("supervisor-too-new");
        Train("2027-12-21", senior, "2027-06-20").Refused("supervisor-inactive");
        Train("2027-12-21", senior).Accepted();
    }

    [Fact]
    public void The_yearly_list_is_asked_for_at_the_years_end_and_overdue_a_month_later()
    {
        Assert.Empty(register.AdvanceTo("2026-12-31T23:59").Events);
        Assert.Equal(On("2027-01-31"), register.AdvanceTo("2027-01-31T23:59").Only<YearlyListAsked>().List.DueBy);
        register.AdvanceTo("2027-02-01T00:00").Only<YearlyListOverdue>();

        register.Send(new FileYearlyList(Alfa, [new("Clerk", "")]), Administrator).Refused("missing-field");
        register.Send(new FileYearlyList(Alfa, [new("Clerk", "Settlements")]), Administrator).Accepted();
        Assert.Equal(On("2027-02-01"), register.State.Officers[Alfa].Declared);

        register.Send(new SetFinancialYear(Alfa, 13), Administrator).Refused("bad-month");
        register.Send(new SetFinancialYear(Alfa, 6), Administrator).Accepted();
        Assert.Equal(On("2027-07-31"), register.AdvanceTo("2027-07-01T00:00").Only<YearlyListAsked>().List.DueBy);
        register.Send(new FileYearlyList(Alfa, []), Administrator).Accepted();
        Assert.Empty(register.AdvanceTo("2028-06-30T23:59").Events);
        register.AssertRebuilds();
    }
}
