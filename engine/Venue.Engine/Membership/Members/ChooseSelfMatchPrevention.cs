namespace Venue.Engine.Membership;

/// <summary>A member chooses whether its new orders may trade with its own resting ones.</summary>
[Stored("membership/choose-self-match-prevention")]
internal sealed record ChooseSelfMatchPrevention(MemberId Member, bool Prevent) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context) =>
        register.Members.ContainsKey(Member) && (context.Actor?.Member ?? Member) == Member
            ? new SelfMatchPreventionChosen(Member, Prevent)
            : MembershipRefusals.UnknownMember(Member);
}

[Stored("membership/self-match-prevention-chosen")]
internal sealed record SelfMatchPreventionChosen(MemberId Member, bool Prevent) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Members[Member] = register.Members[Member] with { PreventSelfMatch = Prevent };
}
