namespace Venue;

/// <summary>
/// ASP.NET Core's ways to map a route, but each handler is compiled at its first call. Compiling hundreds at start
/// takes seconds. Being in the root namespace, these are chosen before the framework's own.
/// </summary>
internal static class DeferredRoutes
{
    public static RouteHandlerBuilder MapGet(this IEndpointRouteBuilder site, string path, Delegate handler) =>
        Map(site, HttpMethods.Get, path, handler);

    public static RouteHandlerBuilder MapPost(this IEndpointRouteBuilder site, string path, Delegate handler) =>
        Map(site, HttpMethods.Post, path, handler);

    public static RouteHandlerBuilder MapPut(this IEndpointRouteBuilder site, string path, Delegate handler) =>
        Map(site, HttpMethods.Put, path, handler);

    public static RouteHandlerBuilder MapPatch(this IEndpointRouteBuilder site, string path, Delegate handler) =>
        Map(site, HttpMethods.Patch, path, handler);

    public static RouteHandlerBuilder MapDelete(this IEndpointRouteBuilder site, string path, Delegate handler) =>
        Map(site, HttpMethods.Delete, path, handler);

    static RouteHandlerBuilder Map(IEndpointRouteBuilder site, string method, string path, Delegate handler) =>
        RouteHandlerServices.Map(
            site, path, handler, [method], RequestDelegateFactory.InferMetadata, Defer, handler.Method);

    static RequestDelegateResult Defer(
        Delegate handler, RequestDelegateFactoryOptions options, RequestDelegateMetadataResult? inferred)
    {
        var compiled =
            new Lazy<RequestDelegate>(() => RequestDelegateFactory.Create(handler, options, inferred).RequestDelegate);

        return new RequestDelegateResult(context => compiled.Value(context), inferred!.EndpointMetadata);
    }
}
