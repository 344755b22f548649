namespace Venue.Engine.Membership;

/// <summary>
/// What staff must be satisfied of (Malta Stock Exchange Bye-laws 3.00.01, 3.00.11, 3.04.01A, 3.04.11; MTS ACM Market
/// Rules 4; BrokerTec Securities Financing Product Appendix 3.1).
/// </summary>
internal enum DueDiligence
{
    Licence,
    FitAndProper,
    FinancialResources,
    FinancialCrimeControls,
    SettlementAndAgreements,
    TraderCompetence,
    RegulatorsConfirmation,
}

internal sealed record Finding(DueDiligence Item, bool Passed, string? Note, UserId By);

[Stored("membership/record-findings")]
internal sealed record RecordFindings(string Id, IReadOnlyList<DueDiligence> Items, bool Passed, string? Note)
    : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.InReview;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (Items.Count == 0) return new Refusal("missing-field", "Choose at least one item.", Field: "items");

        return Text.Optional(Note, "note", Text.LongestNote) ?? Decision.Of(
            Items.Distinct().Select(item => new FindingRecorded(Id, new(item, Passed, Note, context.Actor!.User))));
    }
}

/// <summary>Staff confirm what the applicant has pledged to the guarantee fund (Bye-laws 3.04.02).</summary>
[Stored("membership/record-pledge")]
internal sealed record RecordPledge(string Id, decimal Guarantee, decimal Securities) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status is ApplicationStatus.InReview;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        var contribution = new Contribution(Guarantee, Securities);

        return contribution.Check() ?? Decision.Of(new PledgeRecorded(Id, contribution));
    }
}

[Stored("membership/finding-recorded")]
internal sealed record FindingRecorded(string Id, Finding Finding) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Findings = [.. application.Findings.Where(each => each.Item != Finding.Item), Finding] };
}

[Stored("membership/pledge-recorded")]
internal sealed record PledgeRecorded(string Id, Contribution Contribution) : ApplicationEvent(Id)
{
    public override Application Change(Application application) => application with { Contribution = Contribution };
}
