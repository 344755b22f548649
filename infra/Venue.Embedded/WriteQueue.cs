namespace Venue.Embedded;

/// <summary>
/// Hands writes to the one thread that commits them. That thread sleeps as soon as there are none. The framework's
/// queues spin first, and a thread that spins beside busy ones waits a whole time slice for its next turn, while one
/// that is woken runs at once. That slice was longer than the commit.
/// </summary>
internal sealed class WriteQueue<T>(int largestGroup)
{
    readonly Queue<T> waiting = [];
    bool isClosed;

    public void Add(T write)
    {
        lock (waiting)
        {
            ObjectDisposedException.ThrowIf(isClosed, this);
            waiting.Enqueue(write);
            Monitor.Pulse(waiting);
        }
    }

    public void Close()
    {
        lock (waiting)
        {
            isClosed = true;
            Monitor.Pulse(waiting);
        }
    }

    /// <summary>It waits for at least one. It gives none only when it is closed and empty.</summary>
    public List<T> Take()
    {
        lock (waiting)
        {
            while (waiting.Count == 0 && !isClosed) Monitor.Wait(waiting);

            var group = new List<T>();
            while (group.Count < largestGroup && waiting.TryDequeue(out var next)) group.Add(next);

            return group;
        }
    }
}
