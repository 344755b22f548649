using Venue.Engine.Conduct;

namespace Venue.Engine.Tests.Conduct;

public sealed class ComplaintTests
{
    readonly Stream<ComplaintRegister> register = new(At("10:00"));

    [Fact]
    public void After_90_days_a_complaint_needs_grounds_for_the_delay()
    {
        Complain("2026-09-22").Accepted();
        Complain("2026-09-21").Refused("too-late");
        Complain("2026-09-21", "I was ill").Accepted();
    }

    [Fact]
    public void An_answer_can_be_referred_for_ten_days_with_the_undertaking()
    {
        var (inTime, late) = (Answered(), Answered());

        register.AdvanceTo("2026-12-31T23:59");
        register.Send(new ReferComplaint(inTime, UndertakesCosts: false)).Refused("no-undertaking");
        register.Send(new ReferComplaint(inTime, UndertakesCosts: true)).Accepted();

        Assert.Equal(late, register.AdvanceTo("2027-01-01T00:00").Only<ComplaintClosed>().Complaint.Id);
        register.Send(new ReferComplaint(late, UndertakesCosts: true)).Refused("no-referral");
        register.AssertRebuilds();
    }

    [Fact]
    public void New_periods_hold_only_for_new_complaints()
    {
        Complain("2026-12-01");
        register.Send(new SetComplaintPeriods(ComplaintPeriods.Usual with { WeeksToAnswer = 12 })).Accepted();
        Complain("2026-12-01");

        Assert.Equal([On("2027-03-01"), On("2027-03-15")], register.State.Open.Select(it => it.AnswerBy));
    }

    Outcome Complain(string aware, string? grounds = null) =>
        register.Send(new Complain(new("P", "p@example.com", "Matter", "An apology", On(aware), grounds), "hash"));

    string Answered()
    {
        var id = Complain("2026-12-01").Only<ComplaintReceived>().Complaint.Id;
        register.Send(new AnswerComplaint(id, ComplaintOutcome.Rejected, "No")).Refused("not-acknowledged");
        register.Send(new AcknowledgeComplaint(id, "I", null));
        register.Send(new AnswerComplaint(id, ComplaintOutcome.Rejected, "No")).Accepted();

        return id;
    }
}
