using Venue.Engine.Conduct;

namespace Venue.Engine.Tests.Conduct;

public sealed class StaffComplaintTests
{
    readonly Stream<ComplaintRegister> register = new(At("10:00"));

    [Fact]
    public void A_remedy_that_is_accepted_ends_it()
    {
        var id = Complain();
        register.Send(new AnswerRemedy(id, true)).Refused("wrong-status");
        register.Send(new DecideStaffComplaint(id, true, "An apology")).Accepted();
        register.Send(new DecideStaffComplaint(id, false, "No")).Refused("wrong-status");

        register.Send(new AnswerRemedy(id, true)).Accepted();

        Assert.Equal((0, 0), (register.State.AboutStaff.Count, register.State.Open.Count));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_rejection_or_a_declined_remedy_starts_the_ordinary_procedure(bool upheld)
    {
        var id = Complain();
        register.AdvanceTo("2027-01-04T10:00");

        register.Send(new DecideStaffComplaint(id, upheld, "Answer")).Accepted();
        if (upheld) register.Send(new AnswerRemedy(id, false)).Accepted();

        Assert.Equal([(id, On("2027-01-11"))], register.State.Open.Select(it => (it.Id, it.AcknowledgeBy)));
        register.AssertRebuilds();
    }

    string Complain() => register
        .Send(new ComplainAboutStaff(new("P", "p@example.com", "Rude", "An apology", Monday), "Clerk", false, "hash"))
        .Only<StaffComplaintChanged>().Complaint.Id;
}
