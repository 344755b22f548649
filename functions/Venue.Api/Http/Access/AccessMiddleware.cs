namespace Venue.Api;

/// <summary>Finds out who is calling, from the register as it stands now, and holds them to the route's rule.</summary>
internal sealed class AccessMiddleware(RequestDelegate next, Exchange exchange, LimitSettings limits)
{
    const string Bearer = "Bearer ";

    public Task Invoke(HttpContext context)
    {
        // Routing's own answers (404, 405 and 415) are not routes.
        if (context.GetEndpoint() is not RouteEndpoint route) return next(context);

        var credential = KeyOf(context.Request) ?? CookieOf(context.Request, route);
        var identity = credential?.Identify(context, exchange) ?? default;

        return identity.IsCompletedSuccessfully
            ? Admit(context, route, credential, identity.Result)
            : AdmitLater(context, route, credential, identity);
    }

    async Task AdmitLater(
        HttpContext context, RouteEndpoint route, Credential? credential, ValueTask<Identity?> identity) =>
        await Admit(context, route, credential, await identity);

    Task Admit(HttpContext context, RouteEndpoint route, Credential? credential, Identity? identity)
    {
        // A browser whose session has ended may still see what is public.
        if (identity is null && credential is { IsSession: false }) throw UnknownKey();

        Check(route, identity);
        context.Features.Set(new Caller(exchange, limits, identity, credential));

        return next(context);
    }

    static void Check(RouteEndpoint route, Identity? identity)
    {
        var rule = route.Metadata.GetMetadata<AccessRule>()
            ?? throw Problems.Forbidden("This route is open to nobody.");
        if (rule.IsPublic) return;
        if (identity is null)
            throw Problems.NotSignedIn("Sign in, or send your API key as 'Authorization: Bearer KEY'.");

        if (identity.SingleUse && route.Metadata.GetMetadata<TakesSingleUseKey>() is null)
            throw Problems.Forbidden(
                $"This credential is good for one thing: make your own key with POST {VenueApi.Root}/keys.");

        for (var i = 0; i < rule.Roles.Count; i++)
        {
            if (identity.User.Has(rule.Roles[i])) return;
        }

        throw Problems.Forbidden($"This needs one of these roles: {string.Join(", ", rule.Roles.Select(Words.Word))}.");
    }

    static Credential? KeyOf(HttpRequest request) => request.Headers.Authorization.ToString() switch
    {
        "" => null,
        var header when header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) =>
            new Credential(Secrets.Hash(header.AsSpan(Bearer.Length).Trim()), IsSession: false),
        _ => throw UnknownKey(),
    };

    static Credential? CookieOf(HttpRequest request, RouteEndpoint route)
    {
        var cookie = SessionCookie.Of(request);
        if (cookie is null
            || HttpMethods.IsGet(request.Method)
            || request.Headers.ContainsKey(SessionCookie.ProofHeader))
            return cookie;

        return route.Metadata.GetMetadata<AccessRule>() is { IsPublic: true }
            ? null
            : throw Problems.Forbidden($"A write by cookie must carry an {SessionCookie.ProofHeader} header.");
    }

    static ProblemException UnknownKey() => Problems.NotSignedIn("That API key is not known, or has been revoked.");
}
