using Microsoft.Azure.Functions.Worker;
using Venue.Api.Operations;
using Venue.Api.Trading;

namespace Venue.Functions;

/// <summary>
/// No schedule names a time of day. Each stream knows when it is due, so summer time and missed runs change nothing.
/// </summary>
internal sealed class TimerTriggers(Instance instance, Exchange exchange, Alarm alarm, PriceListFiles priceLists)
{
    static readonly TimeSpan BeforeNextRing = TimeSpan.FromMilliseconds(300);

    /// <summary>Runs never overlap, so this one must not wait long. The next carries on with what it leaves.</summary>
    [Function(nameof(WakeDue))]
    public async Task WakeDue([TimerTrigger("* * * * * *", UseMonitor = false)] TimerInfo timer)
    {
        await alarm.Ring();
        await instance.Finish().WaitAsync(BeforeNextRing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Finishes the outbox and view work that a crash left.</summary>
    [Function(nameof(Recover))]
    public async Task Recover([TimerTrigger("*/15 * * * * *", UseMonitor = false)] TimerInfo timer)
    {
        await exchange.Recover();
        await instance.Finish();
    }

    [Function(nameof(PublishPriceLists))]
    public Task PublishPriceLists([TimerTrigger("0 * * * * *", UseMonitor = false)] TimerInfo timer) =>
        PriceListArchive.Publish(exchange, priceLists);
}
