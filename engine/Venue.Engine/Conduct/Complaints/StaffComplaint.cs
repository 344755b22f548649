using Venue.Engine.Membership;

namespace Venue.Engine.Conduct;

internal enum StaffComplaintStatus
{
    Received,

    /// <summary>It is upheld, and the complainant is to say whether the remedy will do.</summary>
    RemedyOffered,
    Settled,

    /// <summary>It goes on as a complaint against the exchange, with the same reference and code.</summary>
    Escalated,
}

/// <summary>A complaint about how one member of staff behaved (EuroCCP Procedure VIII 5).</summary>
/// <param name="About">Who it was. This stays private even if the complaint goes on.</param>
/// <param name="Addressee">The chief executive or, if it is about them, the chairman.</param>
/// <param name="Answer">The remedy, or the reasons for rejecting it.</param>
internal sealed record StaffComplaint(
    string Id,
    Grievance Grievance,
    string About,
    Role Addressee,
    string CodeHash,
    Instant Received,
    StaffComplaintStatus Status = StaffComplaintStatus.Received,
    string? Answer = null)
{
    /// <summary>The ordinary periods run from now (5.3).</summary>
    public Decision Escalate(ComplaintRegister register, Context context) => Decision.Of(
        new StaffComplaintChanged(this with { Status = StaffComplaintStatus.Escalated }),
        new ComplaintEscalated(register.Receive(Id, Grievance, member: null, CodeHash, context)));
}

/// <summary>A command that the record of staff's actions leaves out, because supervision reads that.</summary>
internal interface IPrivateComplaint;

/// <summary>EuroCCP Procedure VIII 5.1.</summary>
[Stored("conduct/complain-about-staff")]
internal sealed record ComplainAboutStaff(Grievance Grievance, string About, bool IsChiefExecutive, string CodeHash)
    : ICommand<ComplaintRegister>, IPrivateComplaint
{
    public Decision Decide(ComplaintRegister register, Context context)
    {
        if ((Text.Required(About, "about")
            ?? Complain.Check(Grievance, register.Periods, context.Today)) is { } refusal)
            return refusal;
        if (register.AboutStaff.Count(it => it.Status is StaffComplaintStatus.Received) >= Complain.MostUnread)
            return Complain.TooMany;

        var (id, addressee) =
            (CaseIds.Next("CP", register.LastId, context.Now), IsChiefExecutive ? Role.Chairman : Role.ChiefExecutive);
        return new StaffComplaintChanged(new(id, Grievance, About, addressee, CodeHash, context.Now));
    }
}

/// <summary>The addressee offers a remedy (5.2), or finds no merit in it (5.3).</summary>
[Stored("conduct/decide-staff-complaint")]
internal sealed record DecideStaffComplaint(string Id, bool Upheld, string Answer)
    : ICommand<ComplaintRegister>, IPrivateComplaint
{
    public Decision Decide(ComplaintRegister register, Context context)
    {
        if (register.AboutStaff.Find(each => each.Id == Id) is not { Status: StaffComplaintStatus.Received } it)
            return ComplaintRegister.NotNow;
        if (Text.Required(Answer, "answer", Text.LongestNote) is { } refusal) return refusal;

        var answered = it with { Status = StaffComplaintStatus.RemedyOffered, Answer = Answer };
        return Upheld ? new StaffComplaintChanged(answered) : answered.Escalate(register, context);
    }
}

[Stored("conduct/answer-remedy")]
internal sealed record AnswerRemedy(string Id, bool Accept) : ICommand<ComplaintRegister>, IPrivateComplaint
{
    public Decision Decide(ComplaintRegister register, Context context)
    {
        if (register.AboutStaff.Find(each => each.Id == Id) is not { Status: StaffComplaintStatus.RemedyOffered } it)
            return ComplaintRegister.NotNow;

        return Accept
            ? new StaffComplaintChanged(it with { Status = StaffComplaintStatus.Settled })
            : it.Escalate(register, context);
    }
}

[Stored("conduct/staff-complaint-changed")]
internal sealed record StaffComplaintChanged(StaffComplaint Complaint) : Event<ComplaintRegister>
{
    public override void Apply(ComplaintRegister register)
    {
        register.AboutStaff.RemoveAll(each => each.Id == Complaint.Id);
        if (Complaint.Status < StaffComplaintStatus.Settled) register.AboutStaff.Add(Complaint);
        if (Complaint.Status is StaffComplaintStatus.Received) register.LastId = Complaint.Id;
    }
}

[Stored("conduct/complaint-escalated")]
internal sealed record ComplaintEscalated(Complaint Complaint) : ComplaintEvent(Complaint);
