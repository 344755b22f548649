using System.Threading.RateLimiting;

namespace Venue.Api;

/// <summary>
/// Shares the process out among its callers, so that one who floods it slows only itself. It counts in real time, and
/// in each process apart.
/// </summary>
internal sealed class Throttle(LimitSettings limits) : IDisposable
{
    const string Users = "users";
    const string Strangers = "strangers";

    readonly PartitionedRateLimiter<string> requests = Each(limits.RequestsPerSecond, most =>
        new FixedWindowRateLimiter(
            new() { PermitLimit = most, Window = TimeSpan.FromSeconds(1), AutoReplenishment = false }));

    readonly PartitionedRateLimiter<string> writes = AtOnce(limits.WritesAtOnce, limits.WritesWaiting);
    readonly PartitionedRateLimiter<string> streams = AtOnce(limits.LiveStreams, waiting: 0);
    readonly PartitionedRateLimiter<string> allStreams = AtOnce(limits.AllLiveStreams, waiting: 0);
    readonly PartitionedRateLimiter<string> files = AtOnce(Limits.LargeFiles / 2, Limits.LargeFilesWaiting);
    readonly PartitionedRateLimiter<string> allFiles = AtOnce(Limits.LargeFiles, Limits.LargeFilesWaiting);

    public static Throttle Of(HttpContext context) => context.RequestServices.GetRequiredService<Throttle>();

    public void Count(HttpContext context)
    {
        if (limits.RequestsPerSecond == 0) return;

        using var lease = requests.AttemptAcquire(UserOf(context));
        if (!lease.IsAcquired)
            throw Problems.TooMany($"You may send {limits.RequestsPerSecond:N0} requests a second. Slow down.");
    }

    /// <summary>So a member never has more than its share of a stream's queue.</summary>
    public ValueTask<RateLimitLease> StartWrite(HttpContext context)
    {
        var firm = IdentityOf(context)?.Member?.Id.Code ?? UserOf(context);

        return writes.AttemptAcquire(firm) is { IsAcquired: true } lease ? new(lease) : WaitToWrite(firm, context);
    }

    /// <summary>The place is held until the answer ends.</summary>
    public void StartLiveStream(HttpContext context)
    {
        if (!Hold(context, streams.AttemptAcquire(UserOf(context))))
            throw Problems.TooMany($"You may have {limits.LiveStreams:N0} live streams open. Close one first.");

        if (!Hold(context, allStreams.AttemptAcquire(IdentityOf(context) is null ? Strangers : Users)))
            throw Problems.Busy("The venue has all the live streams that it can serve. Try again in a moment.");
    }

    /// <summary>An upload or a long export is held in memory, so they take turns. The public counts as one.</summary>
    public async Task StartLargeFile(HttpContext context)
    {
        var identity = IdentityOf(context);
        var firm = identity?.Member?.Id.Code ?? identity?.User.Id.Code ?? Strangers;

        if (!Hold(context, await files.AcquireAsync(firm, 1, context.RequestAborted)))
            throw Problems.TooMany("Too many of your large files are waiting. Let some finish first.");

        if (!Hold(context, await allFiles.AcquireAsync(Users, 1, context.RequestAborted)))
            throw Problems.Busy("Too many large files are waiting. Try again in a moment.");
    }

    public void Dispose()
    {
        foreach (var limiter in new[] { requests, writes, streams, allStreams, files, allFiles }) limiter.Dispose();
    }

    static Identity? IdentityOf(HttpContext context) => Caller.Of(context).Identity;

    static bool Hold(HttpContext context, RateLimitLease lease)
    {
        context.Response.RegisterForDispose(lease);
        return lease.IsAcquired;
    }

    static PartitionedRateLimiter<string> AtOnce(int limit, int waiting) => Each(limit, most =>
        new ConcurrencyLimiter(new() { PermitLimit = most, QueueLimit = waiting }));

    static PartitionedRateLimiter<string> Each(int limit, Func<int, RateLimiter> make)
    {
        Func<string, RateLimiter> forKey = _ => make(limit == 0 ? int.MaxValue : limit);

        return PartitionedRateLimiter.Create<string, string>(key => RateLimitPartition.Get(key, forKey));
    }

    async ValueTask<RateLimitLease> WaitToWrite(string firm, HttpContext context) =>
        await writes.AcquireAsync(firm, 1, context.RequestAborted) is { IsAcquired: true } lease
            ? lease
            : throw Problems.TooMany("Too many of your firm's writes are waiting. Let some be answered first.");

    string UserOf(HttpContext context) => IdentityOf(context)?.User.Id.Code ?? Addresses.Of(context, limits.Proxies);
}
