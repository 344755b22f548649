namespace Venue.Embedded;

/// <summary>Says when the views are saved: a second after the last save or when asked, and one at a time.</summary>
internal sealed class Saver : IDisposable
{
    const int MostPutOff = 4;

    static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);
    static readonly TimeSpan LongPause = TimeSpan.FromMilliseconds(20);
    static readonly TimeSpan ShortPause = TimeSpan.FromMilliseconds(4);

    readonly SemaphoreSlim turn = new(1);
    readonly SemaphoreSlim early = new(0);
    readonly Func<Task> save;
    readonly Task running;
    int waiting;
    volatile bool isClosed;

    /// <param name="canWait">Whether to put a save off for another second, which is done only a few times.</param>
    public Saver(Func<Task> save, Func<bool> canWait)
    {
        this.save = save;
        running = KeepSaving(canWait);
    }

    public void StartEarly() => early.Release();

    /// <param name="isNeeded">Asked after any save that is under way has ended.</param>
    public async Task SaveNow(Func<bool> isNeeded)
    {
        Interlocked.Increment(ref waiting);
        try
        {
            await InTurn(isNeeded);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    /// <summary>Between the commits of a save that nobody waits for, the journal has the disk to itself.</summary>
    public Task Rest(bool isPressed) => Volatile.Read(ref waiting) > 0 || isClosed
        ? Task.CompletedTask
        : Task.Delay(isPressed ? ShortPause : LongPause);

    /// <summary>It saves once more.</summary>
    public void Dispose()
    {
        isClosed = true;
        StartEarly();
        running.GetAwaiter().GetResult();
        early.Dispose();
        turn.Dispose();
    }

    async Task InTurn(Func<bool> isNeeded)
    {
        await turn.WaitAsync();
        try
        {
            if (isNeeded()) await save();
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>
    /// A failure is left for the next write to report, and if none comes, the next start makes up for it.
    /// </summary>
    async Task KeepSaving(Func<bool> canWait)
    {
        for (var isOpen = true; isOpen;)
        {
            for (var putOff = 0; putOff <= MostPutOff; putOff++)
            {
                await early.WaitAsync(SaveEvery).ConfigureAwait(false);
                if (isClosed || !canWait()) break;
            }

            isOpen = !isClosed;
            await Task.Run(() => InTurn(isNeeded: () => true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
