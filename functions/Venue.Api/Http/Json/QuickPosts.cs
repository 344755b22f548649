using System.Buffers;

namespace Venue.Api;

/// <summary>
/// For a busy route. Its body has nearly always come whole with its headers, and can be read where it lies. Any other
/// request, and any that is wrong, is left unread for the framework's own binding, which has the same result.
/// </summary>
internal static class QuickPosts
{
    /// <param name="handler">Its first parameter is the route's one value.</param>
    public static RouteHandlerBuilder MapQuickPost<TBody, TAnswer>(
        this IEndpointRouteBuilder site, string path, Func<string, TBody, Caller, Task<QuickCreated<TAnswer>>> handler)
        where TBody : class where TAnswer : class
    {
        var (route, name) = (site.MapPost(path, handler), handler.Method.GetParameters()[0].Name!);

        async Task Answer(HttpContext context, TBody body) =>
            await (await handler((string)context.GetRouteValue(name)!, body, Caller.Of(context))).ExecuteAsync(context);

        route.Finally(endpoint =>
        {
            if (endpoint is not { RequestDelegate: { } usual, FilterFactories: [] }) return;

            endpoint.RequestDelegate = context =>
                Take<TBody>(context.Request) is { } body ? Answer(context, body) : usual(context);
        });

        return route;
    }

    static T? Take<T>(HttpRequest request) where T : class
    {
        if (request.ContentType is not ("application/json" or "application/json; charset=utf-8")) return null;

        var reader = request.BodyReader;
        if (!reader.TryRead(out var read)) return null;

        var body = read.IsCompleted ? Parse<T>(read.Buffer) : null;
        reader.AdvanceTo(body is null ? read.Buffer.Start : read.Buffer.End);

        return body;
    }

    static T? Parse<T>(ReadOnlySequence<byte> json) where T : class =>
        FlatBody<T>.Read(json.IsSingleSegment ? json.FirstSpan : json.ToArray());
}
