using Venue.Runtime.Trading;

namespace Venue.Api.Trading;

/// <param name="Cursor">Send it as <c>after</c> to get only what has changed since.</param>
internal sealed record MarketChanges(string Cursor, IReadOnlyList<InstrumentStatus> Items);

internal sealed class MarketBoardRoutes : IRoutes
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<MarketBoard>();

    public void Map(IEndpointRouteBuilder api) => api
        .MapGet("/market", (string? after, MarketBoard board) => board.Since(after))
        .WithTags("Market data")
        .Public("Every instrument, or those that have changed since a cursor")
        .WithDescription("It is made for asking every second, and may be up to a second behind.");
}

/// <summary>The whole market, read at most once a second however many people are watching.</summary>
internal sealed class MarketBoard(Exchange exchange, TimeProvider time) : IDisposable
{
    static readonly TimeSpan Freshness = TimeSpan.FromMilliseconds(900);

    readonly SemaphoreSlim reading = new(1);

    /// <summary>Each row, with the round of reading in which it last changed.</summary>
    readonly Dictionary<Isin, (InstrumentStatus Status, long Round)> rows = [];

    /// <summary>Rounds are this process's own, so another process's cursor gets everything.</summary>
    readonly string name = Secrets.NewId();

    long round;
    long? version;
    long readAt;

    public async Task<MarketChanges> Since(string? cursor)
    {
        var seen = cursor?.Split('-') is [var board, var text] && board == name && long.TryParse(text, out var number)
            ? number
            : 0;

        await reading.WaitAsync();
        try
        {
            if (version is null || time.GetElapsedTime(readAt) >= Freshness) await Refresh();

            return new($"{name}-{round}", [.. rows.Values.Where(row => row.Round > seen).Select(row => row.Status)]);
        }
        finally
        {
            reading.Release();
        }
    }

    public void Dispose() => reading.Dispose();

    async Task Refresh()
    {
        var latest = await exchange.Views.VersionOf(BookStatus.All);
        if (latest == version && !exchange.Backend.Shared) return;

        // A round counts only if it shows something, so that a cursor gives away no hidden activity.
        var (started, next) = (time.GetTimestamp(), round + 1);
        await foreach (var status in exchange.Views.All(BookStatus.All).Select(InstrumentStatus.From))
        {
            if (rows.GetValueOrDefault(status.Isin).Status != status)
                (rows[status.Isin], round) = ((status, next), next);
        }

        (version, readAt) = (latest, started);
    }
}
