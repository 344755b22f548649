namespace Venue.Api.Portal;

/// <summary>Tells browsers to run only the venue's own scripts, and to load nothing from another host.</summary>
internal sealed class ContentPolicyMiddleware(RequestDelegate next)
{
    const string Policy = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
        + "form-action 'self'; frame-ancestors 'none'";

    /// <summary>The reference page writes its own styles, and starts from a script that carries the nonce.</summary>
    public static string AllowReferencePage(HttpContext context)
    {
        var nonce = Secrets.New();
        context.Response.Headers.ContentSecurityPolicy =
            $"{Policy}; style-src 'self' 'unsafe-inline'; script-src 'self' 'nonce-{nonce}'";

        return nonce;
    }

    public Task Invoke(HttpContext context)
    {
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers["Referrer-Policy"] = "no-referrer";

        return next(context);
    }
}
