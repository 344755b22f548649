namespace Venue.Engine.Membership;

/// <summary>Malta Stock Exchange Bye-laws, Appendix 3.5, 5.0.</summary>
internal enum InstrumentGroup
{
    Equities,
    TreasuryBills,
    GovernmentBonds,
    CorporateBonds,
}

/// <summary>What a member or one of its subgroups may trade. With no assignment, that is everything.</summary>
/// <param name="Subgroup">None for the member as a whole.</param>
internal sealed record GroupAssignment(string? Subgroup, IReadOnlyList<InstrumentGroup> Groups, LocalDate From);

/// <summary>
/// The exchange assigns instrument groups to a member, and its security administrator to its subgroups. A change holds
/// from the next trading day.
/// </summary>
[Stored("membership/assign-groups")]
internal sealed record AssignGroups(MemberId Member, string? Subgroup, IReadOnlyList<InstrumentGroup> Groups)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.MemberSeenBy(context.Actor, Member) is null) return MembershipRefusals.UnknownMember(Member);
        if (Subgroup is null && context.Actor?.Member is not null)
            return Refusal.Forbidden(
                "exchange-only", "Name a subgroup: the exchange assigns the rest.", MembershipRefusals.UserSetUp);

        if (Subgroup is not null && (Subgroup.Length != 3 || !Subgroup.All(char.IsAsciiLetterOrDigit)))
            return new Refusal("bad-subgroup", "Give three letters or digits, such as TRD.", Field: "subgroup");

        var from = register.Calendar.After(context.Today);

        return new GroupsAssigned(Member, new(Subgroup?.ToUpperInvariant(), [.. Groups.Distinct()], from));
    }
}

[Stored("membership/groups-assigned")]
internal sealed record GroupsAssigned(MemberId Member, GroupAssignment Assignment) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Change(Member, member =>
    {
        var inForce = member.Groups.LastOrDefault(
            each => each.Subgroup == Assignment.Subgroup && each.From < Assignment.From);
        var kept = member.Groups.Where(each => each.Subgroup != Assignment.Subgroup || each == inForce);

        return member with { Groups = [.. kept, Assignment] };
    });
}
