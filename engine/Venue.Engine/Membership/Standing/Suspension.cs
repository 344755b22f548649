namespace Venue.Engine.Membership;

/// <param name="Market">None for every market.</param>
/// <param name="Until">When it ends by itself, if it does.</param>
internal sealed record Suspension(string Reference, string Reason, Market? Market, Instant Since, Instant? Until);

/// <summary>
/// Stops a member trading, with written reasons. What it owes and must settle is untouched (Malta Stock Exchange
/// Bye-laws 3.07.01, 3.07.03, 3.07.07; MTS ACM Market Rules 7.p, 28).
/// </summary>
[Stored("membership/suspend-member")]
internal sealed record SuspendMember(
    MemberId Member,
    string Reference,
    string Reason,
    Market? Market = null,
    Instant? Until = null) : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (!register.Members.TryGetValue(Member, out var member)) return MembershipRefusals.UnknownMember(Member);
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;
        if (Market is { } market && member.In(market) is null) return MembershipRefusals.NotIn(Member, market);
        if (Until <= context.Now) return new Refusal("date-in-the-past", "Choose a later end.", Field: "until");

        return new MemberSuspended(Member, new Suspension(Reference, Reason, Market, context.Now, Until));
    }
}

/// <summary>Lifts one suspension, or all (Malta Stock Exchange Bye-laws 3.07.09; MTS ACM Market Rules 27.2).</summary>
[Stored("membership/reinstate-member")]
internal sealed record ReinstateMember(MemberId Member, string Reason, string? Reference = null)
    : ICommand<MemberRegister>
{
    public Decision Decide(MemberRegister register, Context context)
    {
        if (!register.Members.TryGetValue(Member, out var member)) return MembershipRefusals.UnknownMember(Member);
        if (Text.Required(Reason, "reason", Text.LongestNote) is { } refusal) return refusal;

        var lifted = member.Suspensions.Where(each => Reference is null || each.Reference == Reference).ToList();

        // Another area may lift what staff have lifted already.
        return lifted.Count == 0 && context.Actor is not null
            ? Refusal.Conflict("not-suspended", $"{Member} has no such suspension.")
            : Decision.Of(lifted.Select(each => new SuspensionLifted(Member, each.Reference, Reason)));
    }
}

[Stored("membership/member-suspended")]
internal sealed record MemberSuspended(MemberId Member, Suspension Suspension) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Change(Member, member => member with
    {
        Suspensions = [.. member.Suspensions.Where(each => each.Reference != Suspension.Reference), Suspension],
    });
}

[Stored("membership/suspension-lifted")]
internal sealed record SuspensionLifted(MemberId Member, string Reference, string Reason) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Change(
        Member, member => member with { Suspensions = [.. member.Suspensions.Where(s => s.Reference != Reference)] });
}
