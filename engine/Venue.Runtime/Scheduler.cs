namespace Venue.Runtime;

/// <summary>Where a stream's work runs. The simulator puts it all on one thread, so that a seed replays.</summary>
internal class Scheduler
{
    public virtual void Start<T>(Action<T> work, T state) =>
        ThreadPool.UnsafeQueueUserWorkItem(work, state, preferLocal: false);

    /// <summary>What awaits this goes on as a piece of work of its own.</summary>
    public Task Later()
    {
        var turn = new TaskCompletionSource();
        Start(it => it.SetResult(), turn);

        return turn.Task;
    }

    /// <summary>A random wait, so that two writers do not collide again.</summary>
    public virtual Task BackOff(int racesLost) => Task.Delay(Random.Shared.Next(2 * racesLost));
}
