using Venue.Engine.Membership;

namespace Venue.Api;

/// <summary>Who may call a route. A route without a rule can be called by nobody.</summary>
/// <param name="Roles">Any one will do. None means that the route is public.</param>
internal sealed record AccessRule(IReadOnlyList<Role> Roles)
{
    public bool IsPublic => Roles.Count == 0;
}

/// <summary>A route whose request or answer holds a secret, of which nothing may be kept.</summary>
internal sealed record HoldsSecret;

/// <summary>The route that a single-use credential is good for.</summary>
internal sealed record TakesSingleUseKey;

/// <summary>A route that a session may use before its user has set up the second factor that they must have.</summary>
internal sealed record NeedsNoSecondFactor;

internal static class AccessRules
{
    public static T Public<T>(this T route, string summary) where T : IEndpointConventionBuilder =>
        route.WithSummary(summary).WithMetadata(new AccessRule([]));

    public static T For<T>(this T route, Role role, string summary) where T : IEndpointConventionBuilder =>
        route.For([role], summary);

    public static T For<T>(this T route, IReadOnlyList<Role> roles, string summary) where T : IEndpointConventionBuilder
    {
        ArgumentOutOfRangeException.ThrowIfZero(roles.Count);

        return route.WithSummary(summary).WithMetadata(new AccessRule(roles));
    }
}
