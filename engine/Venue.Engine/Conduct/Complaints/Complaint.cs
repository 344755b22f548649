namespace Venue.Engine.Conduct;

internal enum ComplaintStatus
{
    Received,
    Investigating,

    /// <summary>The complainant has the result, and may still ask for an independent investigator.</summary>
    Answered,
    Referred,
    Closed,
}

internal enum ComplaintOutcome
{
    WellFounded,
    Rejected,

    /// <summary>It is outside the procedure (EuroCCP Procedure VIII 2.3, 2.4).</summary>
    Excluded,
}

/// <summary>What the complainant writes (EuroCCP Procedure VIII 2.2, 2.5, 2.6).</summary>
/// <param name="AwareSince">When the complainant learnt of the matter.</param>
internal sealed record Grievance(
    string Name,
    string Email,
    string Matter,
    string RemedySought,
    LocalDate AwareSince,
    string? GroundsForDelay = null);

/// <param name="CodeHash">Of the code with which the complainant follows it.</param>
/// <param name="Periods">As they stood when it came in.</param>
/// <param name="Finding">The independent investigator's.</param>
internal sealed record Complaint(
    string Id,
    Grievance Grievance,
    MemberId? Member,
    string CodeHash,
    Instant Received,
    ComplaintPeriods Periods,
    LocalDate AcknowledgeBy,
    ComplaintStatus Status = ComplaintStatus.Received,
    string? Investigator = null,
    string? AuthorityReference = null,
    string? Progress = null,
    ComplaintOutcome? Outcome = null,
    string? Answer = null,
    LocalDate? ReferBy = null,
    string? Finding = null,
    string? Response = null)
{
    public LocalDate ProgressBy => Day.PlusWeeks(Periods.WeeksToProgress);

    public LocalDate InvestigateBy => Day.PlusWeeks(Periods.WeeksToInvestigate);

    public LocalDate AnswerBy => Day.PlusWeeks(Periods.WeeksToAnswer);

    LocalDate Day => VenueTime.DateOf(Received);
}

internal abstract record ComplaintEvent(Complaint Complaint) : Event<ComplaintRegister>
{
    public override void Apply(ComplaintRegister register)
    {
        register.Open.RemoveAll(each => each.Id == Complaint.Id);
        if (Complaint.Status is not ComplaintStatus.Closed) register.Open.Add(Complaint);
    }
}
