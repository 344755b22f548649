using System.Collections.Concurrent;
using Amqp;

namespace Venue.Azure.Tests;

/// <summary>Everything that the broker does happens here, one thing at a time.</summary>
sealed class BrokerThread : IDisposable
{
    readonly BlockingCollection<Action> work = [];
    readonly Thread thread;
    volatile bool stopped;

    /// <param name="step">Runs after each piece of work, and often when there is none.</param>
    public BrokerThread(Action step)
    {
        thread = new Thread(() =>
        {
            while (!stopped)
            {
                if (work.TryTake(out var next, millisecondsTimeout: 50)) Run(next);
                Run(step);
            }
        })
        { IsBackground = true };
        thread.Start();
    }

    public void Do(Action action) => work.Add(action);

    public Task<T> Ask<T>(Func<T> question)
    {
        var answer = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Do(() => answer.SetResult(question()));

        return answer.Task;
    }

    public void Dispose()
    {
        stopped = true;
        thread.Join();
    }

    static void Run(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is AmqpException or ObjectDisposedException)
        {
            // The peer has gone. The next step notices that its link is closed.
        }
    }
}
