namespace Venue.Api;

/// <summary>Marks a route that must answer however busy its caller is.</summary>
internal sealed record NeverThrottled;

internal sealed class ThrottleMiddleware(RequestDelegate next, Throttle throttle)
{
    public Task Invoke(HttpContext context)
    {
        if (context.GetEndpoint() is not RouteEndpoint route) return next(context);
        if (route.Metadata.GetMetadata<NeverThrottled>() is not null) return next(context);

        throttle.Count(context);

        return HttpMethods.IsGet(context.Request.Method) ? next(context) : Write(context, route);
    }

    async Task Write(HttpContext context, RouteEndpoint route)
    {
        using var turn = await throttle.StartWrite(context);

        // Even a small workbook may unpack to a large one.
        if (route.Metadata.GetMetadata<TakesFile>() is not null) await throttle.StartLargeFile(context);

        await next(context);
    }
}
