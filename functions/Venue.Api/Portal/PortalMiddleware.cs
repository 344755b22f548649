using System.Collections.Concurrent;
using System.IO.Compression;
using Microsoft.AspNetCore.StaticFiles;

namespace Venue.Api.Portal;

/// <summary>Serves the portal, which is built into this assembly, at every address that is no route.</summary>
internal sealed class PortalMiddleware(RequestDelegate next)
{
    const string Prefix = "portal/";
    const string Page = "/index.html";

    static readonly Dictionary<string, string> Resources = typeof(PortalMiddleware).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => $"/{name[Prefix.Length..].Replace('\\', '/')}");

    static readonly ConcurrentDictionary<string, PortalFile> Files = [];

    public Task Invoke(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method)) return next(context);

        var path = request.Path.Value ?? "";
        if (!Resources.ContainsKey(path) && WantsPage(request)) path = Page;
        if (path is Page && Resources.Count == 0)
            throw Problems.NotFound("no-portal", "This venue was built without its portal (BuildPortal=false).");
        if (!Resources.ContainsKey(path)) return next(context);

        var file = Files.GetOrAdd(path, Load);
        var zipped = request.GetTypedHeaders()
            .AcceptEncoding.Any(each => each is { Value.Value: "gzip", Quality: not 0 });
        if (zipped) response.Headers.ContentEncoding = "gzip";
        response.Headers.Vary = "Accept-Encoding";

        // An asset's name holds a hash of its content.
        if (request.Path.StartsWithSegments("/assets"))
            response.Headers.CacheControl = "public, max-age=31536000, immutable";

        return TypedResults.Bytes(zipped ? file.Zipped : file.Plain, file.ContentType).ExecuteAsync(context);
    }

    static bool WantsPage(HttpRequest request) => request.Path == "/"
        || (request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
            && !request.Path.StartsWithSegments("/api")
            && !request.Path.StartsWithSegments("/assets"));

    static PortalFile Load(string path)
    {
        using var resource = typeof(PortalMiddleware).Assembly.GetManifestResourceStream(Resources[path])!;
        var (plain, zipped) = (new byte[resource.Length], new MemoryStream());
        resource.ReadExactly(plain);
        using (var gzip = new GZipStream(zipped, CompressionLevel.Optimal)) gzip.Write(plain);

        new FileExtensionContentTypeProvider().TryGetContentType(path, out var type);
        return new PortalFile(plain, zipped.ToArray(), type);
    }

    sealed record PortalFile(byte[] Plain, byte[] Zipped, string? ContentType);
}
