namespace Venue.Api;

/// <summary>Finds out who is calling, from the register as it stands now, and holds them to the route's rule.</summary>
internal sealed class AccessMiddleware(
    RequestDelegate next, Exchange exchange, LimitSettings limits, Safeguards safeguards, KeyUses uses)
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

        if (identity is { LacksSecondFactor: true }) identity = WithoutSecondFactor(route, identity);

        Check(route, identity);
        if (identity?.Key is { ReadOnly: true } && !HttpMethods.IsGet(context.Request.Method))
            throw Problems.Refused(Refusal.Forbidden("read-only-key", "This key can only read."));

        context.Features.Set(new Caller(exchange, limits, identity, credential) { Route = route, Safeguards = safeguards });

        return identity?.Key is { } key && uses.Note(key.Id) is { IsCompletedSuccessfully: false } noting
            ? After(noting, context)
            : next(context);
    }

    async Task After(Task noting, HttpContext context)
    {
        await noting;
        await next(context);
    }

    /// <summary>Such a session can set one up, and otherwise sees only what the public does.</summary>
    Identity? WithoutSecondFactor(RouteEndpoint route, Identity identity) =>
        safeguards.IsDemo ? identity with { LacksSecondFactor = false }
        : route.Metadata.GetMetadata<NeedsNoSecondFactor>() is not null ? identity
        : route.Metadata.GetMetadata<AccessRule>() is { IsPublic: true } ? null
        : throw Problems.Refused(Refusal.Forbidden("second-factor-needed", "Set up your second factor first."));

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

    static ProblemException UnknownKey() => Problems.NotSignedIn("That API key is not known, has expired, or has been revoked.");
}
