using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Venue.Api;
using Venue.Api.Operations;

namespace Venue.Functions;

/// <summary>
/// What one instance keeps between invocations. It may be frozen whenever none is running, so it has no background
/// work: each invocation ends by doing what is left.
/// </summary>
internal sealed class Instance(IServiceProvider services, Exchange exchange, IConfiguration configuration)
{
    const long KeepWarmMilliseconds = 5 * 60 * 1000;

    readonly Lock sync = new();
    Task? setUp;
    long tidiedAt = Environment.TickCount64;

    /// <summary>The same pipeline that <c>venue serve</c> runs.</summary>
    public RequestDelegate Api => field ??= new ApplicationBuilder(services).UseVenueApi().Build();

    /// <summary>Done once. If it fails, the request goes on, and the next one tries again.</summary>
    public Task SetUp()
    {
        lock (sync)
        {
            if (setUp is null or { IsFaulted: true })
                setUp = ConfiguredCredential.SetUp(exchange, configuration[ConfiguredCredential.Setting]);

            return Logged(setUp);
        }
    }

    /// <summary>Empties the outboxes of the streams that ran here, and now and then forgets the idle ones.</summary>
    public async Task Finish()
    {
        await Logged(exchange.Settle());

        var (last, now) = (Volatile.Read(ref tidiedAt), Environment.TickCount64);
        if (now - last > KeepWarmMilliseconds && Interlocked.CompareExchange(ref tidiedAt, now, last) == last)
            await exchange.Streams.ForgetIdle();
    }

    async Task Logged(Task work)
    {
        try
        {
            await work;
        }
        catch (UnavailableException exception)
        {
            exchange.Log.LogWarning(exception, "Work was left unfinished. It will be taken up again.");
        }
    }
}
