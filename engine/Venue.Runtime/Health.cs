using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>Whether one part of the venue works.</summary>
internal sealed record PartHealth(string Part, bool Healthy, string? Detail = null);

internal static class HealthChecks
{
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    static readonly StreamId Nobody = new("health");

    /// <summary>One small read from each store.</summary>
    public static Task<PartHealth[]> CheckStorage(this Exchange exchange) => Task.WhenAll(
        exchange.Check("journal", () => exchange.Backend.Journal.FinishedThrough(Nobody)),
        exchange.Check("documents", () => exchange.Backend.Documents.Get(Nobody.Name)),
        exchange.Check("views", () => exchange.Backend.Views.Cursor(Nobody).AsTask()));

    public static async Task<PartHealth> Check(this Exchange exchange, string part, Func<Task> probe)
    {
        try
        {
            await probe().WaitAsync(Patience);
            return new PartHealth(part, Healthy: true);
        }
        catch (Exception exception)
        {
            exchange.Log.LogWarning(exception, "The health check of the {Part} failed.", part);
            return new PartHealth(part, Healthy: false);
        }
    }
}
