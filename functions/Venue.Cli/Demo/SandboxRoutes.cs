using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Venue.Api;
using Venue.Api.Operations;
using Venue.Engine.Membership;

namespace Venue.Cli.Demo;

internal sealed record ClockMove(Instant To);

/// <summary>Routes that only the demo has. They are in this project, so no other host can map them.</summary>
internal sealed class SandboxRoutes(DemoServer demo)
{
    const int LongestMoveInDays = 3660;

    public void Map(IEndpointRouteBuilder api) => api.MapPost("/sandbox/clock", Move)
        .WithTags("Sandbox")
        .For(Role.Operator, "Move the demo's clock forward")
        .WithDescription("It answers once all that was due has happened and can be read.");

    async Task<VenueClock> Move(ClockMove move)
    {
        var now = demo.Exchange.Now;
        if (move.To < now)
            throw Problems.Refused(
                new("clock-runs-forward", $"The clock only moves forward from {now.InWords()}.", Field: "to"));
        if (move.To > now + Duration.FromDays(LongestMoveInDays))
            throw Problems.Refused(new("too-far", "Move the clock at most ten years at a time.", Field: "to"));

        await demo.Venue.AdvanceTo(move.To);
        return VenueClock.Of(demo.Exchange);
    }
}
