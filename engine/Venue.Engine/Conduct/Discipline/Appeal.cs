using Venue.Engine.Membership;

namespace Venue.Engine.Conduct;

/// <summary>The member asks the board to think again. The sanction holds meanwhile (Bye-laws 7.07.02).</summary>
[Stored("conduct/appeal-sanction")]
internal sealed record AppealSanction(string Id, string Grounds) : CaseCommand(Id)
{
    protected override CaseStatus From => CaseStatus.Sanctioned;

    protected override Refusal NotNow => Refusal.Conflict(
        "no-appeal", "A sanction can be appealed once, within five working days.", Cite.ByeLaws("7.07.02"));

    protected override Decision Decide(DisciplinaryCase it, LocalDate today, BusinessCalendar calendar) =>
        Text.Required(Grounds, "grounds", Text.LongestNote) is { } refusal
            ? refusal
            : new SanctionAppealed(it with { Status = CaseStatus.Appealed, AppealGrounds = Grounds });
}

[Stored("conduct/decide-appeal")]
internal sealed record DecideAppeal(string Id, bool Quash, string Reasons) : CaseCommand(Id)
{
    protected override CaseStatus From => CaseStatus.Appealed;

    protected override Decision Decide(DisciplinaryCase it, LocalDate today, BusinessCalendar calendar)
    {
        if (Text.Required(Reasons, "reasons", Text.LongestNote) is { } refusal) return refusal;

        return Quash
            ? new SanctionQuashed(it with { Status = CaseStatus.Quashed, AppealReasons = Reasons })
            : new SanctionBecameFinal(it with { Status = CaseStatus.Final, AppealReasons = Reasons });
    }
}

[Stored("conduct/sanction-appealed")]
internal sealed record SanctionAppealed(DisciplinaryCase Case) : CaseEvent(Case);

[Stored("conduct/sanction-quashed")]
internal sealed record SanctionQuashed(DisciplinaryCase Case) : CaseEvent(Case), ISanctions, ICancelsCharges
{
    public IEnumerable<Sanction> Sanctions(StreamId source) =>
        [new(SanctionKind.Lift, Case.Member, Case.Id, $"The sanction in case {Case.Id} was quashed.")];

    public IEnumerable<string> CancelledReferences(StreamId source) => Case.Verdict!.Fine is null ? [] : [Case.Id];
}

[Stored("conduct/sanction-became-final")]
internal sealed record SanctionBecameFinal(DisciplinaryCase Case) : CaseEvent(Case), ISanctions
{
    public IEnumerable<Sanction> Sanctions(StreamId source) => Case.Verdict!.Outcome is CaseOutcome.Exclusion
        ? [new(SanctionKind.Revoke, Case.Member, Case.Id, $"Excluded in case {Case.Id}.", Case.Market)]
        : [];
}
