using System.Threading.RateLimiting;

namespace Venue.Api;

/// <summary>
/// How often one address may call the routes that let anyone write. It counts in real time, and in each process apart.
/// </summary>
internal sealed class StrangerLimits(LimitSettings limits) : IDisposable
{
    public const int NewThings = 30;
    public const int SignIns = 200;
    public const int Steps = 300;

    readonly PartitionedRateLimiter<(string Address, int Most)> limiter = PartitionedRateLimiter
        .Create<(string Address, int Most), (string, int)>(key => RateLimitPartition.GetFixedWindowLimiter(
            key, _ => new FixedWindowRateLimiterOptions { PermitLimit = key.Most, Window = TimeSpan.FromMinutes(10) }));

    public void Take(HttpContext context, int most)
    {
        using var lease = limiter.AttemptAcquire((Addresses.Of(context, limits.Proxies), most));
        if (lease.IsAcquired) return;

        context.Response.Headers.RetryAfter = "600";
        throw Problems.TooMany("Too many requests. Try again in ten minutes.");
    }

    public void Dispose() => limiter.Dispose();
}

internal static class StrangerLimiting
{
    /// <param name="most">Calls in ten minutes. Routes with the same figure share one count.</param>
    public static T Limited<T>(this T route, int most) where T : IEndpointConventionBuilder =>
        route.AddEndpointFilter((call, next) =>
        {
            call.HttpContext.RequestServices.GetRequiredService<StrangerLimits>().Take(call.HttpContext, most);
            return next(call);
        });
}
