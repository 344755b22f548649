using Venue.Engine.Membership;

namespace Venue.Api.Membership;

/// <param name="Reason">Needed for all but an approval.</param>
internal sealed record TraderDecision(TraderApproval Approval, string? Reason = null);

internal sealed class TraderRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var user = api.MapGroup("/users/{id}").WithTags("Users");

        user.MapPut("/limits", (UserId id, TraderLimits it, Caller caller) =>
                After(new SetTraderLimits(id, it), id, caller))
            .For(MemberRoutes.Administrators, "Set a trader's capacities and maximum order value");
        user.MapPost("/training", (UserId id, Training it, Caller caller) =>
                After(new RecordTraining(id, it), id, caller))
            .For(MemberRoutes.Administrators, "Add to a trader's training record");
        user.MapPut("/approval", (UserId id, TraderDecision it, Caller caller) =>
                After(new DecideOnTrader(id, it.Approval, it.Reason), id, caller))
            .For(Role.Membership, "Approve, reject, suspend, reinstate or revoke a trader");
    }

    /// <summary>
    /// Sends a command about a user, lets the markets hear of it, and shows the user as they then are.
    /// </summary>
    public static async Task<User> After(ICommand<MemberRegister> command, UserId id, Caller caller)
    {
        await caller.Send(MemberRegister.Stream, command);
        await caller.Exchange.Settle();

        return await caller.Exchange.Read(MemberRegister.Stream, register => register.Users[id]);
    }
}
