using Venue.Engine.Membership;
using Venue.Engine.Triparty;

namespace Venue.Api.Triparty;

/// <summary>What the tri-party routes share.</summary>
internal static class TripartyAccess
{
    public static readonly Role[] Staff = [Role.Operator, Role.Supervision];

    public static readonly Role[] Readers = [.. Roles.Traders, Role.Information, .. Staff];

    public static RouteGroupBuilder Triparty(this IEndpointRouteBuilder api, string path = "") =>
        api.MapGroup($"/triparty{path}").WithTags("Tri-party");

    public static Task<Entry> Send(this Caller caller, ICommand<TripartyMarket> command)
    {
        if (!caller.IsStaff) caller.Identity!.RequireTrading(Market.Triparty);

        return caller.Send(TripartyMarket.Stream, command);
    }

    public static ValueTask<T> ReadTriparty<T>(this Exchange exchange, Func<TripartyMarket, T> query) =>
        exchange.Read(TripartyMarket.Stream, query);
}
