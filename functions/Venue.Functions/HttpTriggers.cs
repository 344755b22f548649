using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Venue.Functions;

internal sealed class HttpTriggers(Instance instance)
{
    /// <summary>Every route. The API checks its own keys, so the host's are not used.</summary>
    [Function(nameof(Http))]
    public async Task Http([HttpTrigger(AuthorizationLevel.Anonymous, Route = "{*path}")] HttpRequest request)
    {
        var context = request.HttpContext;
        await instance.SetUp();

        // The host has matched its own catch-all route, and routing would not match again.
        context.SetEndpoint(null);
        request.RouteValues.Clear();

        var parent = request.Headers.TraceParent;
        using (var span = Telemetry.Source.StartActivity(request.Method, ActivityKind.Server, parent))
        {
            await instance.Api(context);
            Describe(span, context);
        }

        await context.Response.CompleteAsync();
        await instance.Finish();
    }

    /// <summary>By its route, not its path, which may hold a tracking code.</summary>
    static void Describe(Activity? span, HttpContext context)
    {
        if (span is null) return;

        var route = (context.GetEndpoint() as Microsoft.AspNetCore.Routing.RouteEndpoint)?.RoutePattern.RawText;
        span.DisplayName = $"{context.Request.Method} {route}";
        span.SetTag("http.request.method", context.Request.Method)
            .SetTag("http.route", route)
            .SetTag("http.response.status_code", context.Response.StatusCode);
    }
}
