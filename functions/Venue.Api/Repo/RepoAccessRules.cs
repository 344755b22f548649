using Venue.Engine.Membership;
using Venue.Engine.Repo;

namespace Venue.Api.Repo;

/// <summary>What the repo routes share.</summary>
internal static class RepoAccessRules
{
    public static readonly Role[] Staff = [Role.Operator, Role.Supervision];

    public static readonly Role[] Readers = [.. Roles.Traders, Role.Information, Role.PostTrade, .. Staff];

    public static RouteGroupBuilder Repo(this IEndpointRouteBuilder api, string path = "") =>
        api.MapGroup($"/repo{path}").WithTags("Repo");

    public static Task<Entry> Send(this Caller caller, ICommand<RepoDesk> command) =>
        caller.Send(RepoDesk.Stream, command);

    public static ValueTask<T> ReadDirectory<T>(this Exchange exchange, Func<RepoDirectory, T> query) =>
        exchange.Read(RepoDesk.Stream, desk => query(desk.Directory));
}
