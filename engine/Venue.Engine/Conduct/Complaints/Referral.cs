namespace Venue.Engine.Conduct;

/// <summary>
/// A complainant who is unhappy with the progress or the result asks for an independent investigator (EuroCCP Procedure
/// VIII 4.1, 4.2).
/// </summary>
/// <param name="UndertakesCosts">To pay the investigator if the complaint proves to be in bad faith.</param>
[Stored("conduct/refer-complaint")]
internal sealed record ReferComplaint(string Id, bool UndertakesCosts) : ICommand<ComplaintRegister>
{
    static readonly string Article = Cite.EuroCcp("VIII 4.2");

    public Decision Decide(ComplaintRegister register, Context context)
    {
        if (register.Find(Id, ComplaintStatus.Received, ComplaintStatus.Investigating, ComplaintStatus.Answered)
            is not { } it)
            return Refusal.Conflict("no-referral", "It has been referred already, or the time has passed.", Article);

        return UndertakesCosts
            ? new ComplaintReferred(it with { Status = ComplaintStatus.Referred })
            : new Refusal("no-undertaking", "A referral needs this undertaking.", Article, "undertakesCosts");
    }
}

/// <summary>The investigator's report, and what the exchange will do (EuroCCP Procedure VIII 4.10, 4.13).</summary>
[Stored("conduct/record-finding")]
internal sealed record RecordFinding(string Id, string Finding, string Response) : ICommand<ComplaintRegister>
{
    public Decision Decide(ComplaintRegister register, Context context)
    {
        if (register.Find(Id, ComplaintStatus.Referred) is not { } it) return ComplaintRegister.NotNow;
        if (Text.Required(Finding, "finding", Text.LongestNote) is { } unfit) return unfit;
        if (Text.Required(Response, "response", Text.LongestNote) is { } refusal) return refusal;

        return new ComplaintClosed(it with { Status = ComplaintStatus.Closed, Finding = Finding, Response = Response });
    }
}

[Stored("conduct/complaint-referred")]
internal sealed record ComplaintReferred(Complaint Complaint) : ComplaintEvent(Complaint);
