namespace Venue.Api;

/// <summary>Finds out who is calling, from the register as it stands now, and holds them to the route's rule.</summary>
internal sealed class AccessMiddleware(RequestDelegate next, Exchange exchange)
{
    const string Bearer = "Bearer ";

    public async Task Invoke(HttpContext context)
    {
        // Routing's own answers (404, 405 and 415) are not routes.
        if (context.GetEndpoint() is RouteEndpoint route)
        {
            var identity = await Identify(context.Request);
            Check(route, identity);
            context.Features.Set(new Caller(context, exchange, identity));
        }

        await next(context);
    }

    static void Check(RouteEndpoint route, Identity? identity)
    {
        var rule = route.Metadata.GetMetadata<AccessRule>()
            ?? throw Problems.Forbidden("This route is open to nobody.");
        if (rule.IsPublic) return;
        if (identity is null) throw Problems.NotSignedIn("Send your API key as 'Authorization: Bearer KEY'.");

        if (identity.SingleUse && route.Metadata.GetMetadata<TakesSingleUseKey>() is null)
            throw Problems.Forbidden(
                $"This credential is good for one thing: make your own key with POST {VenueApi.Root}/keys.");

        if (!rule.Roles.Any(identity.User.Has))
            throw Problems.Forbidden(
                $"This needs one of these roles: {string.Join(", ", rule.Roles.Select(Words.Word))}.");
    }

    async ValueTask<Identity?> Identify(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        if (header.Length == 0) return null;

        var identity = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? await Identity.OfKey(exchange, header[Bearer.Length..].Trim())
            : null;

        return identity ?? throw Problems.NotSignedIn("That API key is not known, or has been revoked.");
    }
}
