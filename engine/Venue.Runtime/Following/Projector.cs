using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Venue.Runtime;

/// <summary>Keeps the views up with the journal, many entries and streams to one write.</summary>
internal sealed class Projector(IJournal journal, IViewStore store, ILogger log, bool isShared = false)
    : Follower(journal)
{
    /// <summary>
    /// A round gives way to other threads between its writes, or a request could wait behind it for a whole time slice.
    /// It does so only for this long, so that a busy machine cannot starve it.
    /// </summary>
    static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

    static readonly IProjection[] Projections = Parts.All<IProjection>();

    /// <summary>
    /// A shared store charges for each write, and a document that changes often among many is written once. A folder's
    /// writes go to memory, and a few documents are still in the processor's cache.
    /// </summary>
    readonly int documentsInOneWrite = isShared ? 20_000 : 64;

    readonly Dictionary<StreamId, IProjection[]> followers = [];
    readonly long[] versions = new long[4096];

    /// <summary>From the last round, if that went well.</summary>
    ViewChanges? idle;

    /// <summary>
    /// A number that changes whenever this process writes to a partition, and now and then when it does not.
    /// </summary>
    public long VersionOf(string partition) => Volatile.Read(ref Version(partition));

    protected override ValueTask<long> StoredCursor(StreamId stream) => store.Cursor(stream);

    protected override void CaughtUp(long since) => Telemetry.ViewLag.RecordSince(since);

    protected override async Task Follow(IAsyncEnumerable<Stretch> stretches)
    {
        (var views, idle) = (idle ?? new ViewChanges(store, isShared), null);
        var started = Stopwatch.GetTimestamp();

        await foreach (var stretch in stretches)
        {
            var projections = FollowersOf(stretch.Stream);
            foreach (var entry in stretch.Entries)
            {
                views.MoveTo(stretch.Stream, entry);
                await Project(projections, views);
                if (views.Count < documentsInOneWrite) continue;

                await Write(views);
                if (Stopwatch.GetElapsedTime(started) < Patience) Thread.Yield();
            }
        }

        await Write(views);
        idle = views;
    }

    IProjection[] FollowersOf(StreamId stream) => followers.TryGetValue(stream, out var known)
        ? known
        : followers[stream] = Array.FindAll(Projections, projection => projection.Follows(stream));

    /// <summary>A faulty projection must not stop the others: its view can be rebuilt once it is mended.</summary>
    async ValueTask Project(IProjection[] projections, ViewChanges views)
    {
        foreach (var projection in projections)
        {
            try
            {
                await projection.Project(views);
            }
            catch (Exception exception) when (exception is not UnavailableException)
            {
                var (name, position) = (projection.GetType().Name, views.Entry.Position);
                log.LogError(exception, "{Projection} failed on {Stream} at {Position}.", name, views.Stream, position);
            }
        }
    }

    async Task Write(ViewChanges views)
    {
        try
        {
            foreach (var partition in await views.Write()) Interlocked.Increment(ref Version(partition));
        }
        catch
        {
            // Any part of it may be stored, and the next try will not change that again.
            for (var i = 0; i < versions.Length; i++) Interlocked.Increment(ref versions[i]);
            throw;
        }
    }

    ref long Version(string partition) =>
        ref versions[partition.GetHashCode(StringComparison.Ordinal) & (versions.Length - 1)];
}
