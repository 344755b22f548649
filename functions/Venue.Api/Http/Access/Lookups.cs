using Venue.Engine.Membership;

namespace Venue.Api;

/// <summary>What routes that act on a member's dealings with the exchange have in common.</summary>
internal static class Lookups
{
    /// <summary>The users who speak for their firm: all but those who only read.</summary>
    public static readonly Role[] Representatives = [.. Roles.Traders, Role.SecurityAdministrator];

    public static readonly Role[] RepresentativesAndSupervision = [.. Representatives, Role.Supervision];

    public static readonly Role[] MembersAndSupervision = [.. Roles.OfMembers, Role.Supervision];

    /// <summary>A document that is the caller's business. Another member's is as unknown as one that is not.</summary>
    public static async Task<T> Find<T>(
        this Caller caller, Partition<T> partition, string key, Refusal unknown, Func<T, MemberId?>? owner = null)
        where T : class =>
        await caller.Exchange.Views.Get(partition, key) is { } found && (owner is null || caller.Owns(owner(found)))
            ? found
            : throw Problems.Refused(unknown);

    /// <summary>What belongs to no member is for staff alone.</summary>
    public static bool Owns(this Caller caller, MemberId? member) =>
        member is { } id ? caller.Sees(id) : caller.IsStaff;

    /// <summary>A member that has not left a market, though it may be suspended.</summary>
    public static async Task<Member> MemberIn(this Exchange exchange, MemberId id, Market? market, string field) =>
        await exchange.Read(MemberRegister.Stream, register => register.Members.GetValueOrDefault(id)) is { } member
        && member.Current(market).Any()
            ? member
            : throw Problems.Refused(MembershipRefusals.NotIn(id, market) with { Field = field });

    /// <summary>Sends a command, and returns once the streams that hear of it have done so.</summary>
    public static async Task<Entry> SendAndSettle<TState>(
        this Caller caller, StreamId<TState> stream, ICommand<TState> command) where TState : IStreamState
    {
        var entry = await caller.Send(stream, command);
        await caller.Exchange.Settle();

        return entry;
    }
}
