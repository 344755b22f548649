namespace Venue.Runtime;

/// <summary>Where a stream's work runs. The simulator puts it all on one thread, so that a seed replays.</summary>
internal class Scheduler
{
    public virtual void Start<T>(Action<T> work, T state) =>
        ThreadPool.UnsafeQueueUserWorkItem(work, state, preferLocal: false);

    /// <summary>A random wait, so that two writers do not collide again.</summary>
    public virtual Task BackOff(int racesLost) => Task.Delay(Random.Shared.Next(2 * racesLost));
}
