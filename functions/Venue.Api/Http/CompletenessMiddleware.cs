namespace Venue.Api;

/// <summary>Marks an answer that was read from a view which has missed entries, or is being rebuilt.</summary>
internal sealed class CompletenessMiddleware(RequestDelegate next)
{
    public const string Header = "Venue-Incomplete";

    public Task Invoke(HttpContext context) => HttpMethods.IsGet(context.Request.Method) ? Watch(context) : next(context);

    async Task Watch(HttpContext context)
    {
        var (views, response) = (Completeness.Watch(), context.Response);
        response.OnStarting(() =>
        {
            if (views.IsLacking) (response.Headers[Header], response.Headers.CacheControl) = ("true", "no-store");

            return Task.CompletedTask;
        });

        await next(context);
    }
}
