namespace Venue.Worker;

/// <summary>Takes sessions for as long as the host runs.</summary>
internal sealed class Matching(SessionWorker worker) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => worker.Run(stoppingToken);
}
