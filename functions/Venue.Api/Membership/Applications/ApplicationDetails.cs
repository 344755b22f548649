using Venue.Engine.Membership;

namespace Venue.Api.Membership;

internal sealed record ApplicationItem(
    string Id,
    string Name,
    ApplicationStatus Status,
    IReadOnlyList<Market> Markets,
    Instant Opened,
    LocalDate? NoticeUntil,
    MemberId? Member)
{
    public static ApplicationItem Of(Application it) =>
        new(it.Id, it.Form.Name, it.Status, it.Form.Markets, it.Opened, it.NoticeUntil, it.Decision?.Member);
}

/// <summary>What only staff see.</summary>
internal sealed record ApplicationReview(
    IReadOnlyList<Objection> Objections,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<string> Outstanding,
    Ruling? Proposal,
    Ruling? Decision);

/// <param name="Missing">What the applicant must add before it can submit.</param>
/// <param name="ClosesOn">
/// From this day a draft has lapsed, or it is too late to appeal or collect the credential.
/// </param>
/// <param name="Reasons">For the decision.</param>
internal sealed record ApplicationDetails(
    string Id,
    string Name,
    ApplicationStatus Status,
    ApplicationForm Form,
    IReadOnlyList<string> Missing,
    IReadOnlyList<Attachment> Documents,
    IReadOnlyList<Question> Questions,
    LocalDate? NoticeUntil,
    LocalDate? ClosesOn,
    string? Invoice,
    bool FeePaid,
    Contribution? Contribution,
    string? Reasons,
    Appeal? Appeal,
    MemberId? Member,
    bool CredentialClaimed,
    ApplicationReview? Review)
{
    public static async Task<ApplicationDetails> Of(Application it, bool forStaff, Exchange exchange) => new(
        it.Id,
        it.Form.Name,
        it.Status,
        it.Form,
        [.. it.Missing()],
        it.Documents,
        it.Questions,
        it.NoticeUntil,
        it.ClosesOn,
        it.Invoice,
        it.FeePaid,
        it.Contribution,
        it.Decision?.Reasons,
        it.Appeal,
        it.Decision?.Member,
        it.CredentialClaimed,
        forStaff ? new(it.Objections, it.Findings, await OutstandingOf(it, exchange), it.Proposal, it.Decision) : null);

    static async Task<string[]> OutstandingOf(Application it, Exchange exchange) =>
        it.Status is ApplicationStatus.InReview
            ? [.. it.Outstanding(
                await exchange.Read(ApplicationDesk.Stream, desk => desk.LeastContribution), exchange.Today)]
            : [];
}
