using System.Text.RegularExpressions;

namespace Venue.Engine.Membership;

/// <param name="AuthorityReference">Of the competent authority's approval.</param>
/// <param name="Through">Its last day, if it has one.</param>
/// <param name="Withdrawal">Why it was withdrawn, if it was.</param>
internal sealed record ByeLawWaiver(
    string Id,
    MemberId Member,
    string ByeLaw,
    string AuthorityReference,
    string Reason,
    LocalDate Granted,
    LocalDate? Through,
    string? Withdrawal = null)
{
    internal const string TraderTraining = "3.04.10";
    internal const string TraderWait = "3.05.03";
    internal const string ResignationNotice = "3.06.01";
    internal const string SupervisedTraining = "Appendix 3.7";

    /// <summary>The venue stops checking this bye-law for the member. Any other waiver is only a record.</summary>
    public bool LiftsCheck => ByeLaw is TraderTraining or TraderWait or ResignationNotice or SupervisedTraining;

    public bool HoldsOn(LocalDate day) => Withdrawal is null && !(Through < day);
}

/// <summary>Malta Stock Exchange Bye-laws 3.13.01.</summary>
[Stored("membership/waive-bye-law")]
internal sealed partial record WaiveByeLaw(
    MemberId Member, string ByeLaw, string AuthorityReference, string Reason, LocalDate? Through = null)
    : ICommand<MemberRegister>
{
    [GeneratedRegex(@"^(3\.(0[0-9]|1[0-2])\.[0-9]{2}|Appendix 3\.[1-9])\z")]
    private static partial Regex OfChapterThree { get; }

    public Decision Decide(MemberRegister register, Context context)
    {
        if (!register.Members.ContainsKey(Member)) return MembershipRefusals.UnknownMember(Member);
        if ((Text.Required(ByeLaw, "byeLaw")
            ?? Text.Required(AuthorityReference, "authorityReference")
            ?? Text.Required(Reason, "reason", Text.LongestNote)) is { } refusal)
            return refusal;
        if (!OfChapterThree.IsMatch(ByeLaw))
            return new Refusal(
                "not-waivable",
                "Name a bye-law of Chapter 3, such as 3.05.03 or Appendix 3.7.",
                Cite.ByeLaws("3.13.01"),
                "byeLaw");
        if (Through < context.Today) return new Refusal("bad-date", "Its last day has passed.", Field: "through");
        if (register.Waives(Member, ByeLaw, context.Today))
            return Refusal.Conflict("already-waived", $"{ByeLaw} is waived for {Member} already.");

        var id = CaseIds.Next("WV", register.Waivers.LastOrDefault()?.Id, context.Now);
        return new ByeLawWaived(new(id, Member, ByeLaw, AuthorityReference, Reason, context.Today, Through));
    }
}

/// <summary>What was done under it stands.</summary>
[Stored("membership/withdraw-bye-law-waiver")]
internal sealed record WithdrawByeLawWaiver(MemberId Member, string Id, string Reason) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (register.Waivers.Find(it => it.Id == Id && it.Member == Member) is not { } waiver)
            return Refusal.Unknown("unknown-waiver", "The member has no such waiver.");
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;

        return waiver.HoldsOn(context.Today)
            ? new ByeLawWaiverWithdrawn(waiver with { Withdrawal = Reason })
            : Refusal.Conflict("wrong-status", "The waiver has ended.");
    }
}

[Stored("membership/bye-law-waived")]
internal sealed record ByeLawWaived(ByeLawWaiver Waiver) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Waivers.Add(Waiver);
}

[Stored("membership/bye-law-waiver-withdrawn")]
internal sealed record ByeLawWaiverWithdrawn(ByeLawWaiver Waiver) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) =>
        register.Waivers[register.Waivers.FindIndex(it => it.Id == Waiver.Id)] = Waiver;
}
