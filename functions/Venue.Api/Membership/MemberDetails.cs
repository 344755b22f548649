using Venue.Engine.Membership;

namespace Venue.Api.Membership;

/// <param name="InForce">Whether every book and market has taken the status.</param>
internal sealed record MemberMarket(
    Market Market,
    StandingStatus Status,
    bool InForce,
    LocalDate Since,
    LocalDate? LeavesOn,
    MarketTerms Terms);

/// <param name="Contribution">Its pledge to the Settlement Guarantee Fund.</param>
/// <param name="PledgedSecurities">If the pledge is stated security by security.</param>
internal sealed record MemberDetails(
    MemberId Id,
    string Name,
    LocalDate Since,
    bool PreventSelfMatch,
    Lei? Lei,
    string? Address,
    string? Email,
    bool CentralBank,
    bool Insolvent,
    IReadOnlyList<MemberMarket> Markets,
    IReadOnlyList<Suspension> Suspensions,
    IReadOnlyList<GroupAssignment> Groups,
    Contribution? Contribution,
    IReadOnlyList<PledgedSecurity> PledgedSecurities)
{
    public static MemberDetails Of(MemberRegister register, Member member) => new(
        member.Id,
        member.Name,
        member.Since,
        member.PreventSelfMatch,
        member.Lei,
        member.Address,
        member.Email,
        member.CentralBank,
        register.Insolvent.Contains(member.Id),
        [.. member.Markets.Select(access => MarketOf(register, member, access))],
        member.Suspensions,
        member.Groups,
        register.Fund.GetValueOrDefault(member.Id),
        register.PledgedSecurities.GetValueOrDefault(member.Id, []));

    public static async Task<MemberDetails> Read(MemberId id, Caller caller) =>
        await caller.Exchange.Read(
            MemberRegister.Stream,
            register => register.MemberSeenBy(caller.Identity!.Actor, id) is { } member ? Of(register, member) : null)
        ?? throw Problems.Refused(MembershipRefusals.UnknownMember(id));

    /// <summary>
    /// Sends a command about a member, lets the markets hear of it, and shows the member as it then is.
    /// </summary>
    public static async Task<MemberDetails> After(ICommand<MemberRegister> command, MemberId id, Caller caller)
    {
        await caller.SendAndSettle(MemberRegister.Stream, command);

        return await Read(id, caller);
    }

    static MemberMarket MarketOf(MemberRegister register, Member member, MarketAccess access) => new(
        access.Market,
        member.StatusIn(access.Market)!.Value,
        register.Published.GetValueOrDefault(Publication.Key(member.Id, access.Market)) is { Awaited.Count: 0 },
        access.Since,
        access.LeavesOn,
        access.Terms);
}
