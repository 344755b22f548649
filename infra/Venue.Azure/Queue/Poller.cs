namespace Venue.Azure;

/// <summary>
/// One loop that looks for something on behalf of many: often at first, and less often as nothing comes.
/// </summary>
internal sealed class Poller
{
    const int ShortestPause = 10;
    const int LongestPause = 250;

    readonly Lock sync = new();
    bool running;
    int pause;

    /// <param name="look">
    /// Whether it found anything. A look that fails is made again: each waiter has its own limit.
    /// </param>
    public void Run(Func<Task<bool>> look, Func<bool> wanted)
    {
        lock (sync)
        {
            pause = ShortestPause;
            if (running) return;

            running = true;
        }

        using (ExecutionContext.SuppressFlow()) _ = Task.Run(() => Loop(look, wanted));
    }

    async Task Loop(Func<Task<bool>> look, Func<bool> wanted)
    {
        while (true)
        {
            await Task.Delay(pause);
            Task looking = look();
            await looking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            lock (sync)
            {
                var found = looking is Task<bool> { IsCompletedSuccessfully: true, Result: true };
                pause = found ? ShortestPause : Math.Min(pause + (pause / 2), LongestPause);
                running = wanted();
                if (!running) return;
            }
        }
    }
}
