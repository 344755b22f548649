namespace Venue.Fix;

/// <summary>Which books one reader must look at again. It wakes its connection when one of them commits.</summary>
internal sealed class BookNews(BookTails tails, Action wake)
{
    const long PollMilliseconds = 200;

    readonly Dictionary<Isin, (Task Commit, long LookedAt)> looks = [];

    public BookTails Tails => tails;

    /// <summary>True if the book may have changed since this was last true. Read it straight afterwards.</summary>
    public bool Take(Isin book)
    {
        var (exchange, now) = (tails.Exchange, Environment.TickCount64);
        var isKnown = looks.TryGetValue(book, out var look);
        var isStale = exchange.Backend.Shared && now - look.LookedAt >= PollMilliseconds;
        if (isKnown && !look.Commit.IsCompleted && !isStale) return false;

        var commit = exchange.Signals.NextCommit(Book.Stream(book));
        if (commit != look.Commit) commit.ContinueWith(_ => wake(), TaskScheduler.Default);

        looks[book] = (commit, now);
        return true;
    }

    /// <summary>The reader left some for the next round.</summary>
    public void Postpone(Isin book)
    {
        looks.Remove(book);
        wake();
    }
}
