using Venue.Engine.Conduct;
using Venue.Engine.Membership;

namespace Venue.Engine.Tests.Conduct;

public sealed class DisciplineTests
{
    readonly Stream<DisciplineRegister> register = new(At("10:00"));
    readonly string id;

    public DisciplineTests() => id = register
        .Send(new ChargeMember(new("ALFMT"), "Alfa", Market.Triparty, "Article 7", "Facts", Suspend: false))
        .Only<MemberCharged>().Case.Id;

    [Fact]
    public void A_sanction_waits_for_the_ten_days_and_for_the_hearing()
    {
        register.AdvanceTo("2026-12-31T23:59");
        register.Send(new ReplyToCharge(id, "Hear us", WantsHearing: true)).Accepted();
        Decide(CaseOutcome.Censure).Refused("too-soon");

        register.AdvanceTo("2027-01-01T00:00");
        register.Send(new ReplyToCharge(id, "More", WantsHearing: false)).Refused("too-late");
        Decide(CaseOutcome.Censure).Refused("not-heard");

        register.Send(new RecordHearing(id, "Heard"));
        Decide(CaseOutcome.Censure).Accepted();
        register.AssertRebuilds();
    }

    [Theory]
    [InlineData(1_999.99, false)]
    [InlineData(2_000, true)]
    [InlineData(20_000, true)]
    [InlineData(20_000.01, false)]
    public void A_triparty_fine_is_from_2000_to_20000_and_is_invoiced_at_once(decimal fine, bool allowed)
    {
        register.AdvanceTo("2027-01-04T10:00");

        var outcome = Decide(CaseOutcome.Fine, fine);

        if (!allowed) outcome.Refused("bad-amount");
        else Assert.Equal(
            [(Money.Eur(fine), true)],
            outcome.Only<CaseDecided>().Charges(default).Select(it => (it.Amount!.Value, it.AtOnce)));
    }

    [Fact]
    public void An_exclusion_suspends_at_once_and_revokes_when_the_five_working_days_to_appeal_have_passed()
    {
        register.AdvanceTo("2027-01-04T10:00");
        Assert.Equal(SanctionKind.Suspend, KindOf(Decide(CaseOutcome.Exclusion)));

        Assert.Empty(register.AdvanceTo("2027-01-11T23:59").Events);
        Assert.Equal(SanctionKind.Revoke, KindOf(register.AdvanceTo("2027-01-12T00:00")));
        register.Send(new AppealSanction(id, "Late")).Refused("no-appeal");
    }

    [Fact]
    public void A_quashed_fine_is_credited()
    {
        register.AdvanceTo("2027-01-04T10:00");
        Decide(CaseOutcome.Fine, 5000);
        register.Send(new AppealSanction(id, "Wrong")).Accepted();
        Assert.Empty(register.AdvanceTo("2027-03-01T10:00").Events);

        var quashed = register.Send(new DecideAppeal(id, Quash: true, "It was")).Only<SanctionQuashed>();

        Assert.Equal([id], quashed.CancelledReferences(default));
        Assert.Empty(register.State.Cases);
    }

    [Fact]
    public void An_extra_closing_day_is_no_working_day()
    {
        register.Send(new NoteClosingDay(On("2027-01-06"), Closed: true));
        register.AdvanceTo("2027-01-04T10:00");

        Assert.Equal(On("2027-01-12"), Decide(CaseOutcome.Censure).Only<CaseDecided>().Case.AppealBy);
        register.AssertRebuilds();
    }

    Outcome Decide(CaseOutcome outcome, decimal? fine = null) =>
        register.Send(new DecideCase(id, new Verdict(outcome, "Reasons", fine)));

    static SanctionKind KindOf(Outcome outcome) => Assert.Single(outcome.Only<ISanctions>().Sanctions(default)).Kind;
}
