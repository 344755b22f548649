namespace Venue.Api;

/// <summary>Tells the host that a request met a damaged journal, with which the venue must not go on.</summary>
internal sealed class Breakdown
{
    readonly TaskCompletionSource found = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Report(JournalException damage) => found.TrySetException(damage);

    /// <summary>Fails with the damage.</summary>
    public Task Watch(CancellationToken stopping) => found.Task.WaitAsync(stopping);
}
