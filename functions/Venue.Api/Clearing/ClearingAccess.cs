using Venue.Engine.Clearing;
using Venue.Engine.Membership;

namespace Venue.Api.Clearing;

/// <summary>What the clearing routes share. The risk officer is post-trade staff.</summary>
internal static class ClearingAccess
{
    public static readonly Role[] Staff = [Role.PostTrade, Role.Operator];

    public static readonly Role[] Actors = [.. Roles.Traders, .. Staff];

    public static readonly Role[] Readers = [.. Actors, Role.Information, Role.Supervision];

    public static RouteGroupBuilder Clearing(this IEndpointRouteBuilder api, string path = "") =>
        api.MapGroup($"/clearing{path}").WithTags("Clearing");

    public static Task<Entry> Send(this Caller caller, ICommand<ClearingHouse> command) =>
        caller.Send(ClearingHouse.Stream, command);

    public static async Task<NoContent> Do(this Caller caller, ICommand<ClearingHouse> command)
    {
        await caller.SendAndSettle(ClearingHouse.Stream, command);

        return TypedResults.NoContent();
    }

    public static ValueTask<List<T>> ReadHouse<T>(this Exchange exchange, Func<ClearingHouse, IEnumerable<T>> query) =>
        exchange.Read(ClearingHouse.Stream, house => query(house).ToList());

    /// <summary>A member may name only itself.</summary>
    public static MemberId Own(this Caller caller, MemberId member) =>
        caller.Sees(member) ? member : throw Problems.Refused(ClearingRefusals.UnknownMember(member));

    /// <summary>Whose partition a list shows: the caller's own or, for staff, one member's or everyone's.</summary>
    public static MemberId? Whose(this Caller caller, MemberId? named) =>
        named is { } member ? caller.Own(member) : caller.OwnMember;
}
