namespace Venue.Engine.Membership;

internal sealed record OfficerList(LocalDate Declared, IReadOnlyList<Officer> Officers);

/// <summary>
/// A member states its directors and officers, at each change. It always has a compliance officer
/// (Malta Stock Exchange Bye-laws 3.02.01, 3.09.03).
/// </summary>
[Stored("membership/declare-officers")]
internal sealed record DeclareOfficers(MemberId Member, IReadOnlyList<Officer> Officers) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is not { } member)
            return MembershipRefusals.UnknownMember(Member);

        if (Officers.Count > ApplicationForm.MostPeople)
            return new Refusal("too-many", $"Name at most {ApplicationForm.MostPeople} officers.", Field: "officers");

        if (Officers.FirstRefusal(ApplicationForm.Check) is { } refusal) return refusal;

        return member.CentralBank || Officers.Any(officer => officer.Office is Office.ComplianceOfficer)
            ? new OfficersDeclared(Member, new(context.Today, Officers))
            : new Refusal("no-compliance-officer", "Name a compliance officer.", Cite.ByeLaws("3.02.01"), "office");
    }
}

[Stored("membership/officers-declared")]
internal sealed record OfficersDeclared(MemberId Member, OfficerList List) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Officers[Member] = List;
}
