using Venue.Engine.Conduct;

namespace Venue.Api.Conduct;

/// <param name="ProgressBy">If the investigation is not over by then, the complainant is told.</param>
/// <param name="ReferBy">The last day to ask for an independent investigator.</param>
/// <param name="Finding">The independent investigator's, to which the exchange gives its response.</param>
internal sealed record ComplaintItem(
    string Id,
    ComplaintStatus Status,
    Instant Received,
    string Name,
    string Email,
    MemberId? Member,
    string Matter,
    string RemedySought,
    LocalDate AwareSince,
    string? GroundsForDelay,
    LocalDate AcknowledgeBy,
    LocalDate ProgressBy,
    LocalDate InvestigateBy,
    LocalDate AnswerBy,
    string? Investigator,
    string? AuthorityReference,
    string? Progress,
    ComplaintOutcome? Outcome,
    string? Answer,
    LocalDate? ReferBy,
    string? Finding,
    string? Response)
{
    public static ComplaintItem From(Complaint it)
    {
        var (name, email, matter, remedy, aware, grounds) = it.Grievance;

        return new ComplaintItem(
            it.Id, it.Status, it.Received, name, email, it.Member, matter, remedy, aware, grounds,
            it.AcknowledgeBy, it.ProgressBy, it.InvestigateBy, it.AnswerBy, it.Investigator, it.AuthorityReference,
            it.Progress, it.Outcome, it.Answer, it.ReferBy, it.Finding, it.Response);
    }
}
