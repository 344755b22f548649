using Venue.Engine.Membership;
using Venue.Runtime.Operations;

namespace Venue.Api.Operations;

/// <param name="Sandbox">Whether this is the demo, whose clock can be moved.</param>
/// <param name="Running">False while the demo's clock is paused.</param>
internal sealed record VenueClock(Instant Time, string Zone, bool Sandbox, bool Running)
{
    public static VenueClock Of(Exchange exchange) =>
        new(
            exchange.Now,
            VenueTime.Zone.Id,
            exchange.Clock is SandboxClock,
            exchange.Clock is not SandboxClock { IsRunning: false });
}

internal sealed class OperationsRoutes : IRoutes
{
    public void Map(IEndpointRouteBuilder api)
    {
        var group = api.MapGroup("").WithTags("Operations");

        group.MapGet("/clock", (Exchange exchange) => VenueClock.Of(exchange)).Public("The venue's time");
        group.MapGet("/operations/parked", Parked).For(Role.Operator, "Events that their receiver could not take");
        group.MapPost("/operations/parked/{id}/retry", Retry).For(Role.Operator, "Deliver a parked event again");
    }

    static Task<ListResult<ParkedDelivery>> Parked([AsParameters] ListRequest list) =>
        list.Of(ParkedDelivery.All, new ViewQuery(Tag: ParkedDelivery.Waiting));

    static async Task<NoContent> Retry(string id, Caller caller)
    {
        var exchange = caller.Exchange;
        if (await exchange.Views.Get(ParkedDelivery.All, id) is not { Resolved: false } parked)
            throw Problems.NotFound("not-parked", "No such event is parked.");

        (await parked.Retry(exchange, caller.Identity!.Actor)).Refusal.ThrowIfRefused();
        return TypedResults.NoContent();
    }
}
