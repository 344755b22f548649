using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>The streams that run in this process, each loaded when it is first used.</summary>
/// <param name="committed">
/// Told of each commit. If it is not complete, the journal may hold more than those entries.
/// </param>
internal sealed class StreamHost(Backend backend, RuntimeOptions options, ILogger log, StreamHost.OnCommit committed)
    : ICommandQueue
{
    readonly ConcurrentDictionary<StreamId, StreamRunner> runners = [];

    public delegate void OnCommit(StreamId stream, IReadOnlyList<Entry> entries, bool complete);

    public Backend Backend => backend;

    public RuntimeOptions Options => options;

    public ILogger Log => log;

    public OnCommit Committed => committed;

    public Snapshots Snapshots { get; } = new(backend.Documents, options.Scheduler, log);

    /// <summary>Why each stream that this process has failed to load cannot be.</summary>
    public IEnumerable<string> Broken => runners.Values.Select(runner => runner.Broken?.Message).OfType<string>();

    public StreamRunner this[StreamId stream] =>
        runners.GetOrAdd(stream, (id, host) => new StreamRunner(id, host), this);

    public Task<Entry> Send(StreamId stream, Envelope envelope) => this[stream].Submit([envelope])!;

    public Task Post(StreamId stream, IReadOnlyList<Envelope> envelopes) => this[stream].Submit(envelopes);

    public Task UnloadAll() => Task.WhenAll(runners.Values.Select(runner => runner.Unload()));

    /// <summary>
    /// Saves and forgets the streams that nobody has used since the last call. A caller that still holds one of their
    /// runners is one more writer that may lose a race, so this is for shared back ends only.
    /// </summary>
    public async Task ForgetIdle()
    {
        // The dictionary's own order differs from one process to the next, and a simulation must replay.
        foreach (var (stream, runner) in runners.ToArray().OrderBy(each => each.Key.Name, StringComparer.Ordinal))
        {
            if (runner.WasUsed) runner.WasUsed = false;
            else if (runners.TryRemove(KeyValuePair.Create(stream, runner))) await runner.Unload();
        }
    }
}
