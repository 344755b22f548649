using Microsoft.AspNetCore.Http.Features;

namespace Venue.Api;

/// <summary>Marks a route whose body is a file, and so may be large.</summary>
internal sealed record TakesFile;

/// <summary>
/// Refuses a body that is too large: at once if it states its length, else as soon as it passes the limit.
/// </summary>
internal sealed class BodyLimitMiddleware(RequestDelegate next)
{
    public Task Invoke(HttpContext context)
    {
        var limit = context.GetEndpoint()?.Metadata.GetMetadata<TakesFile>() is null ? Limits.Body : Limits.Upload;
        if (context.Request.ContentLength > limit)
            throw Problems.TooLarge($"The body may be at most {limit / 1024:N0} KiB.");
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
            size.MaxRequestBodySize = limit;

        return next(context);
    }
}
