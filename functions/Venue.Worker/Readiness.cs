using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Venue.Worker;

/// <summary>Ready while the queue and every store answer.</summary>
internal sealed class Readiness(Exchange exchange, SessionWorker worker) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken)
    {
        PartHealth[] parts = [.. await exchange.CheckStorage(), new("queue", worker.IsConnected)];
        var failing = parts.Where(part => !part.Healthy).Select(part => part.Part).ToList();

        return failing.Count == 0
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy($"Out of reach: {string.Join(", ", failing)}.");
    }
}
